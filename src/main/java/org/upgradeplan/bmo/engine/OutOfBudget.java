package org.upgradeplan.bmo.engine;

import org.upgradeplan.bmo.Budget;

/** Leaves a search from any depth. Every public method of the engine catches it. */
final class OutOfBudget extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfBudget() {
    super(null, null, false, false);
  }

  /** Leaves the search if the budget is spent. */
  static void check(Budget budget) {
    if (budget.isSpent()) {
      throw new OutOfBudget();
    }
  }
}
