package org.upgradeplan.plan;

import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;

/**
 * Plans changes to one loaded system. It never changes the system, and any number of threads may
 * plan with it at once.
 *
 * <p>Bad input, from a malformed file to an unknown package name, throws {@link InputException}. A
 * request that cannot be met is no error: it is in {@link Plan#unmet}.
 */
public final class Planner {
  private final SystemState system;

  private Planner(SystemState system) {
    this.system = system;
  }

  /** Reads a system. */
  public static Planner load(Inputs inputs) {
    return new Planner(SystemLoader.load(inputs, activity -> {}));
  }

  /** Returns a proven-optimal plan under the default policy. */
  public Plan plan(Request request) {
    return plan(request, Policy.defaults(), Budget.unlimited());
  }

  /**
   * Returns the best plan that is found within the budget; its status says whether it is proven.
   */
  public Plan plan(Request request, Policy policy, Budget budget) {
    return new Planning(system, request, policy, budget).plan();
  }
}
