package org.upgradeplan.index;

import org.upgradeplan.debian.Origin;

/**
 * A table of available packages and where it comes from.
 *
 * @param file the file that was read, as the user would name it
 * @param storedAs the path that it was read from
 */
public record Catalog(String file, Table table, Origin origin, String storedAs) {
  /** Makes a catalog that is stored under the name that the user knows. */
  public Catalog(String file, Table table, Origin origin) {
    this(file, table, origin, file);
  }

  /** Hides the packages that the source leaves out. */
  public Catalog {
    table = table.restrictedTo(origin.filter());
  }
}
