package org.upgradeplan.plan.attention;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Kernels;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.load.Machine;
import org.upgradeplan.model.Attention;
import org.upgradeplan.text.Labels;

/** Compares what a plan writes with the room on this machine's file systems. */
final class FreeSpace {
  private static final long KIB = 1024;

  private FreeSpace() {}

  static void report(Installation after, Briefing briefing) {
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
    List<String> folders = List.of("/usr", "/var/cache/apt", "/boot");
    long[] needs = {
      Math.max(0, growth), download, kernels == 0 ? 0 : kernels * Machine.bytesPerKernel()
    };
    List<String> fileSystems = new ArrayList<>();
    for (int i = 0; i < needs.length; i++) {
      fileSystems.add(Machine.fileSystemOf(folders.get(i)));
      int first = fileSystems.indexOf(fileSystems.get(i));
      if (first < i) {
        needs[first] += needs[i];
        needs[i] = 0;
      }
    }
    for (int i = 0; i < needs.length; i++) {
      long free = new File(folders.get(i)).getUsableSpace();
      if (needs[i] > free && !fileSystems.get(i).isEmpty()) {
        briefing.add(
            Attention.Kind.SPACE,
            PkgVersion.labels(after.arrivals()),
            "Too little space for "
                + folders.get(i)
                + ": about "
                + Labels.size(needs[i])
                + " is needed, and "
                + Labels.size(free)
                + " is free");
      }
    }
  }
}
