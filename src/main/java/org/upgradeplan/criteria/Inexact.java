package org.upgradeplan.criteria;

import java.util.List;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.restore.TargetState;

/** Packages of the state to restore that do not end at their very version. */
final class Inexact extends Distance {
  @Override
  public String name() {
    return "inexact";
  }

  @Override
  List<PkgVersion> acceptedFor(TargetState.Entry entry) {
    return entry.exact();
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg + " would be at another version instead";
  }
}
