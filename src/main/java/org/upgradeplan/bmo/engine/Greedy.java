package org.upgradeplan.bmo.engine;

/** Assumes soft clauses in order, skipping each one that unit propagation refutes. */
final class Greedy {
  private static final int FAILED_ASSIGNMENTS_PER_VARIABLE = 8;

  private final Propagator propagator;

  /** How much more propagation may be spent on assumptions that fail. */
  private long patience;

  Greedy(Propagator propagator) {
    this.propagator = propagator;
    patience = (long) FAILED_ASSIGNMENTS_PER_VARIABLE * propagator.variables();
  }

  /** Assumes what it can of a level; false if too many assumptions have failed to go on. */
  boolean assume(WeightedClauses level) {
    for (int i = 0; i < level.size() && patience > 0; i++) {
      assumeAny(level.clause(i));
    }
    return patience > 0;
  }

  private void assumeAny(int[] clause) {
    int mark = propagator.trailSize();
    for (int literal : clause) {
      if (propagator.isTrue(literal)) {
        return;
      }
    }
    for (int literal : clause) {
      if (propagator.isOpen(literal)) {
        if (propagator.assume(literal)) {
          return;
        }
        patience -= propagator.trailSize() - mark;
        propagator.backtrack(mark);
      }
    }
  }
}
