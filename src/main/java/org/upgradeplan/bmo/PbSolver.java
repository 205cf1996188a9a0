package org.upgradeplan.bmo;

import java.math.BigInteger;
import java.util.Arrays;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.orders.NegativeLiteralSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.pb.SolverFactory;
import org.sat4j.pb.core.PBSolverResolution;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/** Sat4j's solver for clauses and linear constraints. It tries every variable as false first. */
final class PbSolver {
  /** What a call found out. */
  enum Answer {
    SATISFIABLE,
    UNSATISFIABLE,
    UNDECIDED
  }

  private final PBSolverResolution solver =
      SolverFactory.newCompetPBResLongWLMixedConstraintsObjectiveExpSimp();

  /** The clauses once more, since Sat4j forgets between calls what they force. */
  private final Propagator forced = new Propagator(0, 0);

  private final Budget budget;
  private boolean contradictory;

  PbSolver(Budget budget) {
    this.budget = budget;
    solver.setOrder(new VarOrderHeap(new NegativeLiteralSelectionStrategy()));
    Sat4jBudget.enforce(budget, solver);
  }

  int newVariable() {
    int variable = forced.newVariable();
    solver.newVar(variable);
    return variable;
  }

  void addClause(int... literals) {
    forced.add(literals);
    try {
      solver.addClause(new VecInt(literals.clone()));
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  void addExactly(Sum sum, BigInteger total) {
    try {
      solver.addExactly(new VecInt(sum.literals()), weights(sum), total);
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  /** Returns a new variable that, while it is assumed, keeps the terms of a sum within a bound. */
  int addSwitchedLimit(Sum sum, BigInteger most) {
    int on = newVariable();
    BigInteger all = sum.value(literal -> true);
    IVecInt literals = new VecInt(sum.literals()).push(on);
    try {
      if (all.compareTo(most) > 0) {
        solver.addAtMost(literals, weights(sum).push(all.subtract(most)), all);
      }
    } catch (ContradictionException e) {
      contradictory = true;
    }
    return on;
  }

  /** Returns whether unit propagation on the clauses alone makes a literal true. */
  boolean isForced(int literal) {
    contradictory |= !forced.propagateRoot();
    return forced.isTrue(literal);
  }

  /** Searches for a model in which the assumptions hold, giving up after so many conflicts. */
  Answer solve(int[] assumptions, int conflicts) {
    budget.check();
    // Sat4j keeps the conflict limits of earlier calls running until one of them expires.
    solver.expireTimeout();
    solver.setTimeoutOnConflicts(conflicts);
    try {
      return !contradictory && solver.isSatisfiable(new VecInt(assumptions))
          ? Answer.SATISFIABLE
          : Answer.UNSATISFIABLE;
    } catch (TimeoutException e) {
      return Answer.UNDECIDED;
    }
  }

  /** Searches for a model in which the assumptions hold, for as long as the budget lasts. */
  boolean isSatisfiable(int... assumptions) {
    Answer answer;
    do {
      answer = solve(assumptions, Integer.MAX_VALUE);
    } while (answer == Answer.UNDECIDED);
    return answer == Answer.SATISFIABLE;
  }

  /** After a success, returns a variable's value. */
  boolean isTrue(int variable) {
    return solver.model(variable);
  }

  /** After a failure, returns variables assumed false of which every model makes one true. */
  int[] core() {
    IVecInt blamed = contradictory ? null : solver.unsatExplanation();
    return blamed == null
        ? new int[0]
        : Arrays.stream(blamed.toArray(), 0, blamed.size()).map(Math::abs).distinct().toArray();
  }

  private static IVec<BigInteger> weights(Sum sum) {
    IVec<BigInteger> weights = new Vec<>();
    for (int literal : sum.literals()) {
      weights.push(sum.weightOf(literal));
    }
    return weights;
  }
}
