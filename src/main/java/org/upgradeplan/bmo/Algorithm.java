package org.upgradeplan.bmo;

/** A way to solve multilevel problems. All reach the same costs, and all are safe to share. */
public interface Algorithm {
  /** Searches until the optimum is proven or the budget is spent. */
  Outcome solve(Problem problem, Budget budget);
}
