package org.upgradeplan.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.Field;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.model.Request;

/** The system after a solution: its versions, its automatic marks, and what nothing needs. */
final class EndState {
  private final Scope scope;
  private final Set<Pkg> requested = new HashSet<>();

  /**
   * The marks that differ from the rule that old packages keep theirs and new ones are automatic.
   */
  private final Map<Pkg, Boolean> remarks = new HashMap<>();

  private final Set<Pkg> swept = new LinkedHashSet<>();
  private Installation installation;
  private @Nullable List<PkgVersion> unneeded;

  EndState(Solution solution) {
    scope = solution.scope();
    installation = solution.after();
    if (solution.hasPlan()) {
      moveMarks();
      if (scope.request().has(Request.Goal.AUTOREMOVE)) {
        sweep();
      }
    }
  }

  Scope scope() {
    return scope;
  }

  Installation installation() {
    return installation;
  }

  boolean isRequested(Pkg pkg) {
    return requested.contains(pkg);
  }

  boolean isAutomatic(Pkg pkg) {
    return remarks.getOrDefault(pkg, pkg.installed() == null || pkg.isAutomatic());
  }

  /** Returns the packages that {@code --autoremove} took out of the solution. */
  Set<Pkg> swept() {
    return swept;
  }

  List<PkgVersion> unneeded() {
    if (unneeded == null) {
      unneeded = new Garbage(scope.universe(), installation).collect(this::isAutomatic);
    }
    return unneeded;
  }

  private void moveMarks() {
    AptConfig config = scope.universe().system().config();
    List<String> keepDependencies = config.list("APT::Never-MarkAuto-Sections");
    List<String> transitional = config.list("APT::Move-Autobit-Sections");
    List<Pkg> heirs = new ArrayList<>();
    for (PkgVersion old : scope.universe().installed().versions()) {
      Pkg pkg = old.pkg();
      PkgVersion now = installation.versionOf(pkg);
      if (now == null && !scope.isNamed(pkg) && keepDependencies.contains(old.section())) {
        markManual(old.needs(), true);
        markManual(old.relations(Field.RECOMMENDS), true);
      } else if (now != null
          && now != old
          && !pkg.isAutomatic()
          && transitional.contains(now.section())
          && !transitional.contains(old.section())) {
        remarks.put(pkg, true);
        markManual(now.needs(), false);
      }
      PkgVersion heir =
          now == null && pkg.countsAsManual() && !scope.isNamed(pkg)
              ? installation.successorOf(pkg, scope.universe())
              : null;
      if (heir != null) {
        heirs.add(heir.pkg());
      }
    }
    for (Wish wish : scope.wishes()) {
      PkgVersion version = wish.kind() == Wish.Kind.INSTALL ? wish.versionIn(installation) : null;
      if (version != null) {
        requested.add(version.pkg());
        remarks.put(version.pkg(), false);
      }
    }
    // The successor of a manual package must not be the next autoremoval's victim.
    for (PkgVersion version : heirs.isEmpty() ? List.<PkgVersion>of() : unneeded()) {
      if (heirs.contains(version.pkg())) {
        remarks.put(version.pkg(), false);
        unneeded = null;
      }
    }
  }

  /** Marks the targets that were installed before the plan, or else those that were not. */
  private void markManual(List<Relation> relations, boolean installedBefore) {
    for (Relation relation : relations) {
      for (PkgVersion target : installation.matching(relation)) {
        if ((target.pkg().installed() != null) == installedBefore) {
          remarks.put(target.pkg(), false);
        }
      }
    }
  }

  private void sweep() {
    for (PkgVersion version : unneeded()) {
      swept.add(version.pkg());
    }
    List<PkgVersion> rest = new ArrayList<>(installation.versions());
    rest.removeIf(version -> swept.contains(version.pkg()));
    installation = new Installation(rest);
    unneeded = List.of();
  }
}
