package org.upgradeplan.criteria;

import org.upgradeplan.debian.Field;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** KiB that the changed versions take on disk. */
final class InstalledSize extends ArrivalPrice {
  @Override
  public String name() {
    return "installed-size";
  }

  @Override
  long priceOf(PkgVersion version, PlanningTask task) {
    return Math.max(0, version.stanza().number(Field.INSTALLED_SIZE));
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg + " would add to the size of the changes";
  }
}
