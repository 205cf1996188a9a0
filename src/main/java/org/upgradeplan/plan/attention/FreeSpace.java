package org.upgradeplan.plan.attention;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Kernels;
import org.upgradeplan.index.Host;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Attention;
import org.upgradeplan.text.Labels;

/** Compares what a plan writes with the room on this machine's file systems. */
final class FreeSpace {
  private static final long KIB = 1024;

  private FreeSpace() {}

  static void report(Installation after, Host.Disks disks, AttentionList attention) {
    long growth = 0;
    long download = 0;
    int kernels = 0;
    for (PkgVersion version : after.arrivals()) {
      growth += KIB * version.stanza().number(Field.INSTALLED_SIZE);
      download += version.size();
      kernels +=
          version.pkg().installed() == null && Kernels.releaseIn(version.pkg().name()) != null
              ? 1
              : 0;
    }
    for (PkgVersion version : after.departures()) {
      growth -= KIB * version.stanza().number(Field.INSTALLED_SIZE);
    }
    Map<String, Long> needs =
        Map.of(
            "/usr",
            Math.max(0, growth),
            "/var/cache/apt",
            download,
            "/boot",
            kernels * disks.bytesPerKernel());
    Set<Long> reported = new HashSet<>();
    for (Map.Entry<String, Host.FileSystem> folder : disks.byFolder().entrySet()) {
      Host.FileSystem disk = folder.getValue();
      long needed = 0;
      for (Map.Entry<String, Host.FileSystem> other : disks.byFolder().entrySet()) {
        needed +=
            other.getValue().device() == disk.device() ? needs.getOrDefault(other.getKey(), 0L) : 0;
      }
      if (needed > disk.freeBytes() && reported.add(disk.device())) {
        attention.add(
            Attention.Kind.SPACE,
            PkgVersion.labels(after.arrivals()),
            "Too little space for "
                + folder.getKey()
                + ": about "
                + Labels.size(needed)
                + " is needed, and "
                + Labels.size(disk.freeBytes())
                + " is free");
      }
    }
  }
}
