package org.upgradeplan.plan;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Plan;

/**
 * Checks a plan against the package data before anyone sees it. It reads no clause, so a fault in
 * the encoder or the solver ends in an error and not in a wrong plan.
 */
final class PlanCheck {
  private PlanCheck() {}

  static void verify(Solution solution, EndState end) {
    String fault = faultIn(solution.scope(), end.installation(), end.swept());
    fault = fault == null ? miscount(solution) : fault;
    if (fault != null) {
      throw new IllegalStateException("the plan failed its check: " + fault);
    }
  }

  /** Returns the first rule that a final system breaks, or null. */
  static @Nullable String faultIn(Scope scope, Installation after, Set<Pkg> swept) {
    for (PkgVersion version : after.versions()) {
      if (!version.isInstalled() && (!scope.allows(version) || scope.isFrozen(version.pkg()))) {
        return version + " may not be installed";
      }
    }
    for (PkgVersion old : scope.universe().installed().versions()) {
      Pkg pkg = old.pkg();
      if (after.versionOf(pkg) == null
          && (pkg.isVital()
              || scope.isFrozen(pkg)
              || (scope.forbidsRemovals() && !swept.contains(pkg)))) {
        return pkg + " may not be removed";
      }
    }
    return after.firstFault();
  }

  /** Counts again the levels that need no relation. */
  private static @Nullable String miscount(Solution solution) {
    Installation after = solution.after();
    int removed = 0;
    int kept = 0;
    for (PkgVersion old : solution.scope().universe().installed().versions()) {
      removed += after.versionOf(old.pkg()) == null ? 1 : 0;
      kept += after.contains(old) ? 1 : 0;
    }
    Map<String, Integer> counts =
        Map.of(
            Criterion.UNMET.label(),
            solution.unmet().size(),
            Criterion.REMOVED.label(),
            removed,
            Criterion.CHANGED.label(),
            after.versions().size() - kept);
    for (Plan.Cost cost : solution.costs()) {
      Integer count = counts.get(cost.name());
      if (count != null && count != cost.cost()) {
        return cost.name() + " is " + count + ", not " + cost.cost();
      }
    }
    return null;
  }
}
