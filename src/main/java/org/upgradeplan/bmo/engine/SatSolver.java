package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.MixedDataStructureDanielWL;
import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.MiniSATLearning;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.minisat.restarts.LubyRestarts;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;
import org.upgradeplan.bmo.Budget;

/** The engine's only interface to Sat4j: clauses go in, and a model or a core comes out. */
final class SatSolver {
  /** What a search found out. */
  enum Satisfiability {
    SATISFIABLE,
    UNSATISFIABLE,
    /** It met as many conflicts as it was allowed. */
    UNDECIDED
  }

  /** An allowance of conflicts that never runs out. */
  static final int UNLIMITED = Integer.MAX_VALUE;

  private final Solver<DataStructureFactory> solver;
  private final SavedPhases phases = new SavedPhases();
  private final Budget budget;
  private boolean contradictory;

  SatSolver(Budget budget) {
    this.budget = budget;
    solver =
        new Solver<>(
            new MiniSATLearning<>(),
            new MixedDataStructureDanielWL(),
            new LastingOrder(phases),
            new LubyRestarts(100));
    solver.setSimplifier(solver.EXPENSIVE_SIMPLIFICATION);
    solver.setLearnedConstraintsDeletionStrategy(solver.lbd_based);
    solver.setSearchListener(new BudgetWatch(budget));
  }

  /** Declares the variables, from 1, each with the value that searches are to try first. */
  void startFrom(boolean[] values) {
    phases.first = values;
    solver.newVar(values.length - 1);
  }

  void add(int[] clause) {
    try {
      solver.addClause(new VecInt(clause));
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  /** Searches for a model in which the assumptions hold, giving up after so many conflicts. */
  Satisfiability solve(Collection<Integer> assumptions, int conflicts) {
    OutOfBudget.check(budget);
    if (contradictory) {
      return Satisfiability.UNSATISFIABLE;
    }
    VecInt assumed = new VecInt(assumptions.size());
    for (int literal : assumptions) {
      assumed.push(literal);
    }
    while (true) {
      // A limit in conflicts, unlike one in time, starts no timer thread. Sat4j keeps those of
      // earlier calls running unless they are expired first.
      solver.expireTimeout();
      solver.setTimeoutOnConflicts(conflicts);
      try {
        return solver.isSatisfiable(assumed)
            ? Satisfiability.SATISFIABLE
            : Satisfiability.UNSATISFIABLE;
      } catch (TimeoutException e) {
        if (conflicts != UNLIMITED) {
          return Satisfiability.UNDECIDED;
        }
      }
    }
  }

  /** After a success, returns a literal for each variable that some clause names. */
  int[] model() {
    return solver.model();
  }

  /** After a failure, returns assumptions that cannot hold together. */
  List<Integer> core() {
    // Sat4j gives null when the clauses fail alone, and may name a literal twice.
    IVecInt blamed = contradictory ? null : solver.unsatExplanation();
    Set<Integer> core = new LinkedHashSet<>();
    for (int i = 0; blamed != null && i < blamed.size(); i++) {
      core.add(blamed.get(i));
    }
    return new ArrayList<>(core);
  }

  /** Like {@link #core}, but solves again under the core alone for as long as that shrinks it. */
  List<Integer> trimmedCore() {
    List<Integer> core = core();
    while (core.size() > 2 && solve(core, UNLIMITED) == Satisfiability.UNSATISFIABLE) {
      List<Integer> smaller = core();
      if (smaller.size() >= core.size()) {
        break;
      }
      core = smaller;
    }
    return core;
  }

  /**
   * Sat4j's order of variables, but for one thing: a search begins with the activities of the last.
   */
  private static final class LastingOrder extends VarOrderHeap {
    private static final long serialVersionUID = 1;

    private int ordered = -1;

    LastingOrder(IPhaseSelectionStrategy phases) {
      super(phases);
    }

    @Override
    public void init() {
      if (lits.realnVars() == ordered) {
        phaseStrategy.init(activity.length);
        return;
      }
      ordered = lits.realnVars();
      double[] earlier = activity.clone();
      super.init();
      for (int variable = 1; variable < earlier.length; variable++) {
        if (earlier[variable] > 0) {
          activity[variable] = earlier[variable];
          heap.increase(variable);
        }
      }
    }
  }

  /** Leaves the search at its first conflict past the budget. The solver is of no use after it. */
  private static final class BudgetWatch extends SearchListenerAdapter<ISolverService> {
    private static final long serialVersionUID = 1;

    private final transient Budget budget;

    BudgetWatch(Budget budget) {
      this.budget = budget;
    }

    @Override
    public void conflictFound(IConstr conflict, int decisionLevel, int trailLevel) {
      OutOfBudget.check(budget);
    }
  }

  /**
   * Starts each search from the given values, and then tries a variable as it was last assigned.
   */
  private static final class SavedPhases implements IPhaseSelectionStrategy {
    private static final long serialVersionUID = 1;

    private boolean[] first = {};
    private int[] phases = {};

    @Override
    public void init(int length) {
      phases = new int[first.length];
      for (int variable = 1; variable < phases.length; variable++) {
        phases[variable] = LiteralsUtils.toInternal(first[variable] ? variable : -variable);
      }
    }

    @Override
    public void init(int variable, int literal) {
      phases[variable] = literal;
    }

    @Override
    public void assignLiteral(int literal) {
      phases[LiteralsUtils.var(literal)] = literal;
    }

    @Override
    public int select(int variable) {
      return phases[variable];
    }

    @Override
    public void updateVar(int literal) {}

    @Override
    public void updateVarAtDecisionLevel(int literal) {}
  }
}
