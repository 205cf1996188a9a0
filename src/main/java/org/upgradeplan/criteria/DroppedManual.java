package org.upgradeplan.criteria;

import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.index.Pkg;

/** Manual packages that are lost, unless the request removes them. */
final class DroppedManual extends Loss {
  @Override
  public String name() {
    return "dropped-manual";
  }

  @Override
  long priceOf(Pkg pkg, PlanningTask task) {
    return pkg.isAutomatic() || task.request().isUnwanted(pkg) ? 0 : 1;
  }
}
