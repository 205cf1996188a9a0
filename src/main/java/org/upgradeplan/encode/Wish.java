package org.upgradeplan.encode;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/**
 * One item of a request, resolved against a universe.
 *
 * @param text the item as written; for a security update, the package's label
 * @param name the package name in it
 * @param architecture the architecture that it resolved to
 * @param pkg the package of that name, if there is one with any version
 * @param versions to install, any one of these; to remove, none of them
 * @param isExact whether it picks a version itself, which is then allowed whatever the pins say
 */
public record Wish(
    Kind kind,
    String text,
    String name,
    String architecture,
    @Nullable Pkg pkg,
    List<PkgVersion> versions,
    boolean isExact) {
  /** What is wished for. */
  public enum Kind {
    INSTALL,
    REMOVE,
    SECURITY
  }

  /**
   * Returns the version that answers the wish in an installation, an already installed one first.
   */
  public @Nullable PkgVersion versionIn(Installation installation) {
    PkgVersion found = null;
    for (PkgVersion version : versions) {
      if (installation.contains(version) && (found == null || version.isInstalled())) {
        found = version;
      }
    }
    return found;
  }

  public boolean isMetBy(Installation installation) {
    return (versionIn(installation) == null) == (kind == Kind.REMOVE);
  }

  /** Returns whether it is met by providers rather than by a package of its own name. */
  public boolean isVirtual() {
    return kind == Kind.INSTALL && !versions.isEmpty() && versions.get(0).pkg() != pkg;
  }

  /** Returns a key that is the same for the same item in another run of the same request. */
  public String key() {
    return key(kind, text);
  }

  public static String key(Kind kind, String text) {
    return kind + " " + text;
  }

  public boolean isSameItem(@Nullable Wish other) {
    return other != null && key().equals(other.key());
  }
}
