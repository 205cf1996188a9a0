package org.upgradeplan.experiment;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;

/** Two made-up snapshots, just large enough for the paper's instances and quick to read. */
final class TinyArchive {
  private static final int PACKAGES = 3200;

  private final Path folder;

  TinyArchive(Path folder) {
    this.folder = folder;
    new World(folder).write("old", index(false)).write("new", index(true));
  }

  /** Runs a command on these snapshots, with arguments separated by spaces and then whole ones. */
  Run run(String arguments, String... more) {
    String[] words = (arguments + " --old " + folder + "/old --new " + folder + "/new").split(" ");
    return Run.of(Stream.concat(Stream.of(words), Stream.of(more)).toArray(String[]::new));
  }

  /** Returns a generator on these snapshots that cuts the universe to a size. */
  Generator generator(int universe) {
    return new Generator(
        Snapshots.load(Snapshots.Pair.UPDATES, folder.resolve("old"), folder.resolve("new")),
        universe);
  }

  /** Every fourth package has an upgrade, which needs a package that did not exist before. */
  private static String index(boolean newer) {
    return World.index(
        IntStream.range(0, PACKAGES)
            .mapToObj(
                i -> {
                  boolean upgraded = newer && i % 4 == 0;
                  return "p%d %d; Depends: p%d | p%d%s%s"
                      .formatted(
                          i,
                          upgraded ? 2 : 1,
                          i / 40,
                          i / 30,
                          upgraded ? ", later" + i % 3 : "",
                          i > 200 && i % 50 == 1 ? "; Conflicts: p" + (i + 1) : "");
                })
            .collect(
                Collectors.joining(
                    "\n", newer ? "later0 1\nsubstitute 1; Provides: later1, later2\n" : "", "")));
  }
}
