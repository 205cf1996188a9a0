package org.upgradeplan.criteria;

import java.util.List;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.restore.TargetState;

/** Packages of the state to restore of which no version is installed in the end. */
final class Missing extends Distance {
  @Override
  public String name() {
    return "missing";
  }

  @Override
  List<PkgVersion> acceptedFor(TargetState.Entry entry) {
    return entry.any();
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg + " would be missing instead";
  }
}
