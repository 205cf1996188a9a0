package org.upgradeplan.bmo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/** One independent set of open clauses, renumbered into a Sat4j solver of its own. */
final class Component {
  /** What a failed search names as its cause. */
  enum Blame {
    /** Literals that the assumptions made false. */
    LITERALS,
    /** Clauses, by their number in the propagator. */
    CLAUSES
  }

  private final boolean[] guess;
  private final Budget budget;
  private final Solver<DataStructureFactory> solver;

  /** Sat4j's variable for each of the propagator's, or 0. Borrowed, and left all 0 again. */
  private final int[] locals;

  /** For each Sat4j variable, the propagator's, or 0 for the switch of a clause. */
  private final IntList globals = new IntList();

  /** The literals that Sat4j is to assume, each with the literal or clause that it stands for. */
  private final Map<Integer, Integer> assumptions = new LinkedHashMap<>();

  private boolean contradictory;

  Component(
      Propagator propagator,
      int[] clauses,
      boolean[] guess,
      int[] locals,
      Blame blame,
      Budget budget) {
    this.locals = locals;
    this.guess = guess;
    this.budget = budget;
    globals.add(0);
    List<VecInt> renumbered = new ArrayList<>();
    for (int clause : clauses) {
      renumbered.add(renumber(propagator, clause, blame));
    }
    for (int local = 1; local < globals.size(); local++) {
      locals[globals.get(local)] = 0;
    }
    MiniSATLearning<DataStructureFactory> learning = new MiniSATLearning<>();
    solver =
        new Solver<>(
            learning,
            new MixedDataStructureDanielWL(),
            new VarOrderHeap(new SavedPhases()),
            new LubyRestarts(100));
    solver.setSimplifier(solver.EXPENSIVE_SIMPLIFICATION);
    solver.setLearnedConstraintsDeletionStrategy(solver.lbd_based);
    Sat4jBudget.enforce(budget, solver);
    solver.newVar(globals.size() - 1);
    try {
      for (VecInt clause : renumbered) {
        solver.addClause(clause);
      }
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  /** Looks for a model, and writes it into the guess if there is one. */
  boolean solve() {
    if (!isSatisfiable(assumptions.keySet())) {
      return false;
    }
    for (int literal : solver.model()) {
      int global = globals.get(Math.abs(literal));
      if (global != 0) {
        guess[global] = literal > 0;
      }
    }
    return true;
  }

  /** After a failed {@link #solve}, returns up to {@code most} disjoint sets to blame for it. */
  List<int[]> causes(int most) {
    List<int[]> causes = new ArrayList<>();
    do {
      List<Integer> core = trimmedCore();
      int[] cause = new int[core.size()];
      for (int i = 0; i < cause.length; i++) {
        cause[i] = requireNonNull(assumptions.remove(core.get(i)));
      }
      if (cause.length == 0) {
        return List.of(cause);
      }
      causes.add(cause);
    } while (causes.size() < most && !isSatisfiable(assumptions.keySet()));
    return causes;
  }

  /** Solves again under the core alone, in another order, for as long as that shrinks it. */
  private List<Integer> trimmedCore() {
    List<Integer> core = lastCore();
    while (core.size() > 2 && !isSatisfiable(core)) {
      List<Integer> smaller = lastCore();
      if (smaller.size() >= core.size()) {
        break;
      }
      core = smaller;
    }
    return core;
  }

  private List<Integer> lastCore() {
    // Sat4j gives null when the clauses fail alone, and may name a literal twice.
    IVecInt explanation = contradictory ? null : solver.unsatExplanation();
    Set<Integer> core = new LinkedHashSet<>();
    for (int i = 0; explanation != null && i < explanation.size(); i++) {
      core.add(explanation.get(i));
    }
    return new ArrayList<>(core);
  }

  private boolean isSatisfiable(Collection<Integer> assumed) {
    budget.check();
    VecInt literals = new VecInt(assumed.size());
    for (int literal : assumed) {
      literals.push(literal);
    }
    try {
      return !contradictory && solver.isSatisfiable(literals);
    } catch (TimeoutException e) {
      throw new Budget.Spent();
    }
  }

  private VecInt renumber(Propagator propagator, int clause, Blame blame) {
    VecInt literals = new VecInt(propagator.clause(clause).length + 1);
    for (int literal : propagator.clause(clause)) {
      if (!propagator.isFalse(literal)) {
        literals.push(local(literal));
      } else if (blame == Blame.LITERALS && !propagator.isAtRoot(literal)) {
        literals.push(local(literal));
        assumptions.put(-literals.last(), literal);
      }
    }
    if (blame == Blame.CLAUSES) {
      literals.push(-globals.size());
      assumptions.put(globals.size(), clause);
      globals.add(0);
    }
    return literals;
  }

  private int local(int literal) {
    int variable = Math.abs(literal);
    if (locals[variable] == 0) {
      locals[variable] = globals.size();
      globals.add(variable);
    }
    return literal > 0 ? locals[variable] : -locals[variable];
  }

  /** Tries each variable as guessed, and after that as it was last assigned. */
  private final class SavedPhases implements IPhaseSelectionStrategy {
    private static final long serialVersionUID = 1;

    private final int[] phases = new int[globals.size()];

    @Override
    public void init(int length) {
      for (int local = 1; local < phases.length; local++) {
        phases[local] = LiteralsUtils.toInternal(guess[globals.get(local)] ? local : -local);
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
