package org.upgradeplan.debian;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.text.Words;

/** How vendors name the packages of their kernels. docs/attention.md has the same table. */
public final class Kernels {
  /**
   * Debian, Ubuntu, Raspberry Pi OS since Debian 12, and Armbian. apt's autoremoval knows no other.
   */
  public static final String PREFIX = "linux-image-";

  /** What the name of an image starts with, before its release. The last two are Proxmox's. */
  public static final List<String> IMAGE_PREFIXES =
      List.of(PREFIX, "proxmox-kernel-", "pve-kernel-", "raspberrypi-kernel");

  private Kernels() {}

  /** Compiled on first use, since most plans touch no kernel. */
  private static final class Patterns {
    /** The part of a name that changes from one kernel to the next: 6.1.0-18, or 6.12.48+deb13. */
    static final Pattern ABI =
        Pattern.compile(
            "(?<=-)\\d+\\.\\d+\\.\\d+(?:[+~][a-z0-9.+]+|-(?:\\d+(?:\\.[a-z0-9.]+)?|rpi\\d+))?(?=-|$)");
  }

  /**
   * Returns what {@code uname -r} prints under the kernel in a package. It is null for a
   * metapackage, for debug symbols, and for any other package.
   */
  public static @Nullable String releaseIn(String name) {
    for (String prefix : IMAGE_PREFIXES) {
      if (name.startsWith(prefix)
          && !name.endsWith("-dbg")
          && !name.endsWith("-dbgsym")
          && !name.endsWith("-template")) {
        String release =
            name.substring(prefix.length() - 1).replace("-unsigned", "").replace("-signed", "");
        // Proxmox calls a metapackage proxmox-kernel-6.8.
        return release.matches(prefix.equals(PREFIX) ? "-[0-9]+\\..*" : "-[0-9]+\\..*-.*")
            ? release.substring(1)
            : null;
      }
    }
    return null;
  }

  /**
   * Returns the name that a kernel's package shares with its counterparts in other kernels, such as
   * {@code linux-headers-*-amd64}. It is null unless the name has a kernel's version in it.
   */
  public static @Nullable String genericName(String name) {
    if (!name.startsWith("linux-") && !name.startsWith("proxmox-") && !name.startsWith("pve-")) {
      return null;
    }
    Matcher abi = Patterns.ABI.matcher(name);
    return abi.find() ? abi.replaceFirst("*") : null;
  }

  /** Returns the series of a kernel's version: 6.1 for 6.1.76-1. */
  public static String seriesOf(String version) {
    List<String> numbers = Words.split(version, '.');
    return String.join(".", numbers.subList(0, Math.min(2, numbers.size())));
  }
}
