package org.upgradeplan.criteria;

import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** Changes to another version than the candidate. */
final class OffCandidate extends ArrivalPrice {
  @Override
  public String name() {
    return "off-candidate";
  }

  @Override
  long priceOf(PkgVersion version) {
    return version.isCandidate() ? 0 : 1;
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg + " would not be at its candidate";
  }
}
