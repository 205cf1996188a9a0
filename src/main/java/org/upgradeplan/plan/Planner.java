package org.upgradeplan.plan;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.criteria.Criteria;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.CensusStore;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.CensusCache;
import org.upgradeplan.load.DebFile;
import org.upgradeplan.load.Machine;
import org.upgradeplan.load.NameLists;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.model.Aim;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Lock;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.request.ResolvedRequest;
import org.upgradeplan.request.Selector;
import org.upgradeplan.text.Printable;

/**
 * Plans changes to one loaded system. It never changes the system, and any number of threads may
 * plan with it at once.
 *
 * <p>Bad input, from a malformed file to an unknown package name, throws {@link InputException}. A
 * request that cannot be met is no error: it is in {@link Plan#unmet}.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods may be hidden.
public final class Planner {
  private final SystemState system;
  private final CensusStore censuses;
  private final Machine machine;

  private Planner(SystemState system, Machine machine) {
    this.machine = machine;
    this.system = system;
    censuses = new CensusCache(system);
  }

  /** Reads a system. */
  public static Planner load(Inputs inputs) {
    return new Planner(SystemLoader.load(inputs, activity -> {}), Machine.of(inputs));
  }

  /** Returns a proven-optimal plan under the default policy. */
  public Plan plan(Request request) {
    return plan(request, Policy.defaults(), Budget.unlimited());
  }

  /**
   * Returns the best plan that is found within the budget; its status says whether it is proven.
   */
  public Plan plan(Request request, Policy policy, Budget budget) {
    Planning planning = solve(request, policy, budget);
    Plan plan = planning.plan();
    return policy.has(Policy.Option.OTHER_PLANS)
        ? plan.withOtherPlans(planning.otherPlans())
        : plan;
  }

  /** Plans as {@link #plan(Request, Policy, Budget)} does, and writes the end state down. */
  public Lock lock(Request request, Policy policy, Budget budget) {
    Planning planning = solve(request, policy, budget);
    return new Lock(planning.plan(), planning.lock());
  }

  /**
   * Plans on a system that a front end has read itself.
   *
   * @hidden
   */
  public static Planner of(SystemState system) {
    return new Planner(system, Machine.UNKNOWN);
  }

  /**
   * Plans on such a system, with a look at its disk for {@link Plan#attention}.
   *
   * @hidden
   */
  public static Planner of(SystemState system, Machine machine) {
    return new Planner(system, machine);
  }

  /**
   * Returns the system's packages, for a front end that makes its own wishes.
   *
   * @hidden
   */
  public Universe universe() {
    return new Universe(system, "", List.of(), censuses);
  }

  /**
   * Resolves the names in a request. The result belongs to one thread.
   *
   * @hidden
   */
  public ResolvedRequest resolve(Request typed, Policy policy) {
    return resolve(typed, policy, Budget.unlimited());
  }

  private ResolvedRequest resolve(Request typed, Policy policy, Budget budget) {
    Request request = NameLists.expand(typed);
    List<Catalog> localFiles = new ArrayList<>();
    for (String item : request.install()) {
      if (Request.isFile(item)) {
        localFiles.add(DebFile.read(item));
      }
    }
    requireSense(request, policy, localFiles.size() < request.install().size());
    return new Aims(system, request, configured(policy), localFiles, censuses, machine, budget)
        .resolve();
  }

  /**
   * Resolves, solves and checks.
   *
   * @hidden
   */
  public Planning solve(Request request, Policy policy, Budget budget) {
    try {
      return solve(resolve(request, policy, budget), budget);
    } catch (Selector.TimeRanOut e) {
      return new Planning(
          CheckedSolution.unknown(resolve(Request.empty(), policy)), machine, budget);
    }
  }

  /**
   * Solves and checks.
   *
   * @hidden
   */
  public Planning solve(ResolvedRequest request, Budget budget) {
    return new Planning(CheckedSolution.of(request, budget), machine, budget);
  }

  /**
   * Returns a request as one whole problem, for other solvers.
   *
   * @hidden
   */
  public Encoding encode(Request request, Policy policy) {
    return Encoding.whole(Criteria.taskFor(resolve(request, policy)));
  }

  private Policy configured(Policy given) {
    Policy policy = given;
    if (given.has(Policy.Option.AS_CONFIGURED) && system.settings().installRecommends()) {
      policy = policy.with(Policy.Option.INSTALL_RECOMMENDS);
    }
    if (given.has(Policy.Option.AS_CONFIGURED) && system.settings().installSuggests()) {
      policy = policy.with(Policy.Option.INSTALL_SUGGESTS);
    }
    return policy;
  }

  private void requireSense(Request request, Policy policy, boolean installsByName) {
    if (system.hasNoLists()
        && (request.upgradesAll()
            || request.has(Request.Goal.SECURITY)
            || request.aim() instanceof Aim.FixFindings
            || installsByName)) {
      throw new InputException("the package lists are empty; run apt-get update");
    } else if (request.has(Request.Goal.UPGRADE) && request.has(Request.Goal.FULL_UPGRADE)) {
      throw new InputException("ask for an upgrade or a full upgrade, not both");
    } else if (request.has(Request.Goal.AUTOREMOVE) && policy.has(Policy.Option.NO_REMOVE)) {
      throw new InputException("autoremoval and a ban on removals contradict each other");
    } else if (!Algorithms.names().contains(policy.algorithm())) {
      throw new InputException(
          "unknown algorithm "
              + Printable.excerpt(policy.algorithm())
              + "; choose from "
              + String.join(", ", Algorithms.names()));
    }
  }
}
