package org.upgradeplan.bmo;

import java.util.concurrent.atomic.AtomicLong;

/** A budget that runs out at a chosen check, the same on every machine. */
public final class CountedBudget {
  private final long allowed;
  private final AtomicLong left;
  private final Budget budget;

  /** Lets so many checks pass; every later one finds the budget spent. */
  public CountedBudget(long allowed) {
    this.allowed = allowed;
    left = new AtomicLong(allowed);
    budget = Budget.ofChecks(left);
  }

  public Budget budget() {
    return budget;
  }

  /** Returns how often the budget was checked, spent or not. */
  public long checks() {
    return allowed - left.get();
  }
}
