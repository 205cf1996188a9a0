package org.upgradeplan.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.load.Disk;
import org.upgradeplan.model.Plan;
import org.upgradeplan.report.AptScript;
import org.upgradeplan.report.Digests;

/** Writes one script for each distinct plan. Its guard accepts every host that has that plan. */
final class Scripts {
  private static final int NAME_DIGITS = 12;

  private final Path folder;
  private final String suffix;

  /** By the name of each script written, the states of the hosts that it is for. */
  private final Map<String, Set<String>> digests = new LinkedHashMap<>();

  /** Each shard knows only its own hosts, so its scripts get names of their own. */
  Scripts(Path folder, int shard, int shards) {
    this.folder = folder;
    suffix = (shards == 1 ? "" : "-" + shard + "of" + shards) + ".sh";
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw folder.toFile().isFile()
          ? new InputException(folder.toString(), "not a folder")
          : Disk.failure(folder.toString(), e);
    }
  }

  /** Returns the name of the script for a plan, or "" if there is nothing to do. */
  String add(Plan plan, AptScript.Style style) {
    AptScript script = new AptScript(plan, style);
    // Hosts with the same changes may still differ in their marks.
    String commands = script.commands();
    if (commands.isEmpty()) {
      return "";
    }
    String name = Digests.sha256Hex(commands).substring(0, NAME_DIGITS) + suffix;
    String digest = AptScript.digestOf(plan);
    synchronized (this) {
      if (!digests.containsKey(name)) {
        write(name, script.text(List.of()));
      }
      digests.computeIfAbsent(name, key -> new TreeSet<>()).add(digest);
    }
    return name;
  }

  /** Until this is called, the scripts run nowhere. */
  synchronized void finish() {
    digests.forEach(
        (name, hosts) -> write(name, AptScript.alsoFor(Disk.text(folder.resolve(name)), hosts)));
  }

  private void write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw Disk.failure(folder.resolve(name).toString(), e);
    }
  }
}
