package org.upgradeplan.load;

import java.nio.file.Path;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.Release;
import org.upgradeplan.debian.StanzaKind;

/**
 * A file of stanzas that is to be read.
 *
 * @param origin where it comes from; its Release, if any, says how long it should be
 * @param listedAs its path in that Release, or ""
 */
public record TableFile(Path path, StanzaKind kind, Origin origin, String listedAs) {
  /** Returns a file that belongs to no suite. */
  public static TableFile of(Path path, StanzaKind kind) {
    return new TableFile(path, kind, Origin.bare(Origin.Kind.LIST), "");
  }

  /**
   * Returns whether a malformed stanza is skipped. Debian publishes none, so in its own indexes one
   * means a damaged file.
   */
  boolean isLenient() {
    return kind == StanzaKind.INDEX && !origin.release().isDebian();
  }

  /** Returns the size that its Release gives it, or 0. */
  long listedSize() {
    Release.Listed listed = listedAs.isEmpty() ? null : origin.release().listed(listedAs);
    return listed == null ? 0 : listed.size();
  }

  /** Describes what the file is checked against. A table is reused only under the same checks. */
  String checks() {
    return kind + " " + isLenient() + " " + listedSize();
  }
}
