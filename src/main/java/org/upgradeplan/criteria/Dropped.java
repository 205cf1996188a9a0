package org.upgradeplan.criteria;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/**
 * Packages in use that are lost, by how much they would be missed, and moved parts that are left
 * out. Manual packages are weighed, not put on a level of their own: that would drop a whole
 * desktop to save one of them.
 */
final class Dropped extends Loss {
  private static final int MANUAL_PRICE = 10;

  @Override
  public String name() {
    return "dropped";
  }

  @Override
  long priceOf(Pkg pkg, PlanningTask task) {
    if (task.request().isUnwanted(pkg) || !task.universe().isInUse(pkg)) {
      return 0;
    }
    return pkg.isAutomatic() ? 1 : MANUAL_PRICE + task.universe().programsOnlyUnder(pkg);
  }

  @Override
  public void encode(SoftClauses clauses) {
    super.encode(clauses);
    for (PkgVersion upgrade : clauses.slice().encoded()) {
      for (List<PkgVersion> parts : clauses.task().recommendations().movedParts(upgrade)) {
        clauses.imply(
            this, parts.get(0).pkg(), clauses.slice().variable(upgrade), clauses.anyOf(parts));
      }
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    long total = super.recount(task, after);
    for (PkgVersion upgrade : after.arrivals()) {
      for (List<PkgVersion> parts : task.recommendations().movedParts(upgrade)) {
        total += after.containsAny(parts) ? 0 : 1;
      }
    }
    return total;
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg.installed() == null
        ? "the files that moved into " + pkg + " would be lost"
        : super.sacrifice(pkg);
  }

  @Override
  public List<PkgVersion> sliceAdditionsFor(PkgVersion version, PlanningTask task) {
    List<PkgVersion> additions = new ArrayList<>(super.sliceAdditionsFor(version, task));
    for (List<PkgVersion> parts : task.recommendations().movedParts(version)) {
      additions.addAll(parts);
    }
    return additions;
  }
}
