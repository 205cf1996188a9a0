package org.upgradeplan.debian;

import org.jspecify.annotations.Nullable;

/** How Debian names the packages of its kernels. */
public final class Kernels {
  public static final String PREFIX = "linux-image-";

  private Kernels() {}

  /**
   * Returns what {@code uname -r} prints under the kernel in a package. It is null for a
   * metapackage, for debug symbols, and for any other package.
   */
  public static @Nullable String releaseIn(String name) {
    if (!name.startsWith(PREFIX) || name.endsWith("-dbg") || name.endsWith("-dbgsym")) {
      return null;
    }
    String release = name.substring(PREFIX.length() - 1).replace("-unsigned", "");
    return release.matches("-[0-9]+\\..*") ? release.substring(1) : null;
  }
}
