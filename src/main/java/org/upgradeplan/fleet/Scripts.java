package org.upgradeplan.fleet;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.upgradeplan.debian.Sums;
import org.upgradeplan.load.Disk;
import org.upgradeplan.load.OutputFile;
import org.upgradeplan.model.Plan;
import org.upgradeplan.report.AptScript;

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
    OutputFile.makeFolder(folder);
  }

  /** Returns the name of the script for a plan, or "" if there is nothing to do. */
  String add(Plan plan, AptScript.Style style) {
    AptScript script = new AptScript(plan, style);
    // Hosts with the same changes may still differ in their marks.
    String commands = script.commands();
    if (commands.isEmpty()) {
      return "";
    }
    String name = Sums.sha256(commands).substring(0, NAME_DIGITS) + suffix;
    String digest = AptScript.digestOf(plan);
    synchronized (this) {
      if (!digests.containsKey(name)) {
        OutputFile.write(folder.resolve(name), script.text(List.of()));
      }
      digests.computeIfAbsent(name, key -> new TreeSet<>()).add(digest);
    }
    return name;
  }

  /** Until this is called, the scripts run nowhere. */
  synchronized void finish() {
    digests.forEach(
        (name, hosts) ->
            OutputFile.write(
                folder.resolve(name), AptScript.alsoFor(Disk.text(folder.resolve(name)), hosts)));
  }
}
