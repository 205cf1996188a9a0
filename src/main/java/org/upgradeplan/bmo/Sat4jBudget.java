package org.upgradeplan.bmo;

import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;

/** Stops a Sat4j search when a budget is spent. The solver is of no further use after that. */
final class Sat4jBudget extends SearchListenerAdapter<ISolverService> {
  private static final long serialVersionUID = 1;

  private final transient Budget budget;

  private Sat4jBudget(Budget budget) {
    this.budget = budget;
  }

  /** Makes the solver throw {@link Budget.Spent} at its first conflict past the budget. */
  static void enforce(Budget budget, ISolver solver) {
    // Sat4j's own clock starts a timer thread for every call; a limit in conflicts starts none.
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.setSearchListener(new Sat4jBudget(budget));
  }

  @Override
  public void conflictFound(IConstr conflict, int decisionLevel, int trailLevel) {
    budget.check();
  }
}
