package org.upgradeplan.index;

import java.util.List;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.Pin;

/**
 * Everything read about one system. It is never changed after loading, and safe to share.
 *
 * @param lists the available packages, in the order of the sources
 * @param marks apt's extended_states
 * @param architectures the native one first
 * @param machineId what phased updates are drawn with; "" where phasing does not apply
 * @param runningKernel as {@code uname -r} gives it; "" if unknown
 */
public record SystemState(
    List<Catalog> lists,
    Table status,
    Table marks,
    List<String> architectures,
    List<Pin> pins,
    AptConfig config,
    String machineId,
    String runningKernel,
    List<String> warnings) {
  /** Returns whether no package at all is on offer. */
  public boolean hasNoLists() {
    for (Catalog list : lists) {
      if (!list.table().isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
