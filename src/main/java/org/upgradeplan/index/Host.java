package org.upgradeplan.index;

import java.util.List;

/**
 * What is known of a machine besides its packages.
 *
 * @param machineId what phased updates are drawn with; "" where phasing does not apply
 * @param runningKernel as {@code uname -r} gives it; "" if unknown
 * @param codenames the names that os-release gives its release, and the one that it derives from
 * @param hasJournal whether dpkg was stopped before it had merged its journal into the status file
 */
public record Host(
    String machineId, String runningKernel, List<String> codenames, boolean hasJournal) {
  public static final Host UNKNOWN = new Host("", "", List.of(), false);
}
