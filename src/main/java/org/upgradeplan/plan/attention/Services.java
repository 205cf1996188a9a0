package org.upgradeplan.plan.attention;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Alternative;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.Universe;
import org.upgradeplan.model.Attention;

/**
 * Predicts which services run old code after a plan: their package, or a library under it, changes.
 */
final class Services {
  /** Without dpkg's lists of files, a dependency on one of these marks a service. */
  private static final List<String> INIT_HELPERS =
      List.of("init-system-helpers", "lsb-base", "runit-helper", "systemd-tmpfiles");

  private final Universe universe;
  private final Installation after;
  private final @Nullable Map<String, List<String>> fileLists;

  Services(Universe universe, Installation after) {
    this.universe = universe;
    this.after = after;
    fileLists = universe.system().host().services();
  }

  void report(AttentionList attention) {
    List<String> packages = new ArrayList<>();
    Set<String> services = new LinkedHashSet<>();
    for (PkgVersion program : stalePrograms()) {
      List<String> own = of(program);
      if (!own.isEmpty()) {
        packages.add(program.pkg().label());
        services.addAll(own);
      }
    }
    attention.add(
        Attention.Kind.RESTART,
        packages,
        "Services to restart, as predicted from "
            + (fileLists == null ? "dependencies: " : "dpkg's file lists: "),
        new ArrayList<>(services),
        AttentionList.MOST_NAMED);
  }

  /**
   * Returns the services that an installed program runs. Their units may be in a package beside it.
   */
  List<String> of(PkgVersion program) {
    List<String> services = shippedBy(program);
    String family = program.pkg().name().split("-", 2)[0] + "-common";
    for (Relation need : services.isEmpty() ? program.needs() : List.<Relation>of()) {
      if (need.alternatives().get(0).name().equals(family)) {
        List<PkgVersion> common = universe.installed().matching(need);
        services = common.isEmpty() ? services : shippedBy(common.get(0));
      }
    }
    return services;
  }

  /**
   * Returns the installed programs that change, or sit above a library that does; manual ones
   * first.
   */
  private List<PkgVersion> stalePrograms() {
    Set<PkgVersion> stale = new LinkedHashSet<>();
    for (PkgVersion old : after.departures()) {
      if (after.versionOf(old.pkg()) != null) {
        stale.add(old);
      }
    }
    List<PkgVersion> fresh = new ArrayList<>(stale);
    while (!fresh.isEmpty()) {
      fresh.removeIf(version -> !version.isLibrary());
      List<PkgVersion> above = new ArrayList<>();
      for (Installation.KeptRelation need : after.keptNeedsOn(fresh)) {
        if (!Collections.disjoint(stale, universe.installed().matching(need.relation()))) {
          above.addAll(universe.installedAt(need.ownerRows()));
        }
      }
      above.removeIf(version -> !stale.add(version));
      fresh = above;
    }
    List<PkgVersion> manual = new ArrayList<>();
    List<PkgVersion> automatic = new ArrayList<>();
    for (PkgVersion version : stale) {
      if (!version.isLibrary()) {
        (version.pkg().isAutomatic() ? automatic : manual).add(version);
      }
    }
    manual.addAll(automatic);
    return manual;
  }

  private List<String> shippedBy(PkgVersion version) {
    Pkg pkg = version.pkg();
    if (fileLists == null) {
      return usesInitHelper(version) ? List.of(pkg.name()) : List.of();
    }
    return fileLists.getOrDefault(
        pkg.name(), fileLists.getOrDefault(pkg.name() + ":" + pkg.architecture(), List.of()));
  }

  private static boolean usesInitHelper(PkgVersion version) {
    for (Relation need : version.needs()) {
      for (Alternative alternative : need.alternatives()) {
        if (INIT_HELPERS.contains(alternative.name())) {
          return true;
        }
      }
    }
    return false;
  }
}
