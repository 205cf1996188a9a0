package org.upgradeplan.bmo.engine;

import java.time.Duration;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.engine.SatSolver.Verdict;

/** One quick try for a good model, when the budget has run out before a proof. */
final class Greedy {
  private static final Duration TIME_FOR_SOFT_CLAUSES = Duration.ofMillis(50);

  /** Counted in conflicts, so that a slow machine gets a model wherever a fast one does. */
  private static final int CONFLICTS = 100;

  private final Propagator propagator;
  private final Residue residue;

  Greedy(Propagator propagator, Residue residue) {
    this.propagator = propagator;
    this.residue = residue;
  }

  /**
   * Takes, in order, every soft clause that propagation lets through. Returns whether that extends
   * to a model, which the residue then holds.
   */
  boolean satisfy(List<WeightedClauses> levels) {
    propagator.backtrackToRoot();
    if (!propagator.propagateRoot()) {
      return false;
    }
    Budget time = Budget.of(TIME_FOR_SOFT_CLAUSES);
    for (WeightedClauses level : levels) {
      for (int i = 0; i < level.size() && !time.isSpent(); i++) {
        assumeAny(level.clause(i));
      }
    }
    return residue.search(Component.Blame.LITERALS, CONFLICTS, Budget.unlimited())
        == Verdict.SATISFIABLE;
  }

  private void assumeAny(int[] clause) {
    int mark = propagator.trailSize();
    for (int literal : clause) {
      if (propagator.isTrue(literal)) {
        return;
      }
    }
    for (int literal : clause) {
      if (!propagator.isFalse(literal) && propagator.assume(literal)) {
        return;
      }
      propagator.backtrack(mark);
    }
  }
}
