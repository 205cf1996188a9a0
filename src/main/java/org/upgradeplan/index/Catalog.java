package org.upgradeplan.index;

import org.upgradeplan.debian.Origin;

/**
 * A table of available packages and where it comes from.
 *
 * @param file the file that was read, as the user would name it
 */
public record Catalog(String file, Table table, Origin origin) {
  /** Hides the packages that the source leaves out. */
  public Catalog {
    table = table.restrictedTo(origin.filter());
  }
}
