package org.upgradeplan.plan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Plan;
import org.upgradeplan.request.ResolvedRequest;

/**
 * Checks a plan against the package data before anyone sees it: that the end state is valid and
 * allowed, and costs on every level what the solver says. It reads no clause. It cannot tell
 * whether a better plan exists; that rests on the solver's proof.
 */
final class PlanCheck {
  private PlanCheck() {}

  static void verify(Solution solution, EndState end) {
    String fault = faultIn(solution.request(), end.installation(), end.swept());
    fault = fault == null ? miscount(solution.task(), solution.after(), solution.costs()) : fault;
    if (fault != null) {
      throw new IllegalStateException("the plan failed its check: " + fault);
    }
  }

  /** Returns the first rule that a final system breaks, or null. */
  static @Nullable String faultIn(ResolvedRequest request, Installation after, Set<Pkg> swept) {
    for (PkgVersion version : after.arrivals()) {
      if (!request.allows(version) || request.isFrozen(version.pkg())) {
        return version + " may not be installed";
      }
    }
    for (Pkg pkg : after.removals()) {
      if (pkg.isVital()
          || request.isFrozen(pkg)
          || request.isKept(pkg)
          || (request.forbidsRemovals() && !swept.contains(pkg))) {
        return pkg + " may not be removed";
      }
    }
    return after.firstFault();
  }

  /** Returns the first level whose cost is not what the end state shows, or null. */
  static @Nullable String miscount(PlanningTask task, Installation after, List<Plan.Cost> costs) {
    for (int level = 0; level < costs.size(); level++) {
      long count = task.criteria().get(level).recount(task, after);
      if (count != costs.get(level).cost()) {
        return costs.get(level).name() + " is " + count + ", not " + costs.get(level).cost();
      }
    }
    return null;
  }
}
