package org.upgradeplan.load;

import java.util.Iterator;
import java.util.List;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Table;

/** The files behind a scenario that apt sends to a solver, for what the protocol leaves out. */
public final class AptFiles {
  private final AptLayout layout;
  private final Tables tables = new Tables(TableCache.userFolder());

  public AptFiles(AptLayout layout) {
    this.layout = layout;
  }

  /** Returns dpkg's status, or an empty table if this process may not read it. */
  public Table status() {
    return layout.status().toFile().canRead()
        ? tables.read(TableFile.of(layout.status(), StanzaKind.STATUS))
        : Table.EMPTY;
  }

  /** Returns the lists, or none if they cannot be read: apt has read them, and its word stands. */
  public List<Catalog> lists(List<String> architectures) {
    try {
      List<TableFile> files =
          new ListsFolder(layout.lists()).namedBy(layout.sources(architectures));
      Iterator<Table> read = tables.readAll(files).iterator();
      return files.stream()
          .map(file -> new Catalog(file.path().toString(), read.next(), file.origin()))
          .toList();
    } catch (InputException e) {
      return List.of();
    }
  }
}
