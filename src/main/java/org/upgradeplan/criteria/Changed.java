package org.upgradeplan.criteria;

import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** Installs, upgrades and downgrades. */
final class Changed extends ArrivalPrice {
  @Override
  public String name() {
    return "changed";
  }

  @Override
  long priceOf(PkgVersion version, PlanningTask task) {
    return 1;
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return "changing " + pkg + " would be one more change";
  }
}
