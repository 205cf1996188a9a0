package org.upgradeplan.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.load.Disk;

/**
 * Every trial so far, in a CSV file that grows as they end, so that an interrupted experiment can
 * go on. A line starts with its conditions, and counts only for an experiment under the same.
 */
final class Journal {
  private static final String HEADER = "snapshots,encoding,timeout," + Trial.COLUMNS + "\n";

  private final Path file;
  private final String conditions;
  private final Map<String, Trial> trials = new HashMap<>();

  /** Opens or starts a journal; {@code fresh} drops the earlier trials under these conditions. */
  Journal(Path file, Snapshots snapshots, Setup setup, boolean fresh) {
    this.file = file;
    conditions =
        snapshots.fingerprint() + "," + setup.encoding() + "," + setup.timeoutSeconds() + ",";
    String text = Files.exists(file) ? Disk.text(file) : "";
    if (!text.isEmpty() && !text.startsWith(HEADER)) {
      throw new InputException(file.toString(), "reproduce did not write this; give another --out");
    }
    // A line with no end was cut short by a crash.
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    StringBuilder kept = new StringBuilder(HEADER);
    for (int i = 1; i < lines.size(); i++) {
      boolean applies = lines.get(i).startsWith(conditions);
      if (applies && !fresh) {
        remember(parse(lines.get(i), i + 1));
      }
      if (!applies || !fresh) {
        kept.append(lines.get(i)).append('\n');
      }
    }
    if (!text.contentEquals(kept)) {
      OutputFile.write(file, kept);
    }
  }

  @Nullable Trial find(Shape shape, long seed, String algorithm) {
    return trials.get(key(shape.name(), seed, algorithm));
  }

  void add(Trial trial) {
    OutputFile.write(file, conditions + trial.csv() + "\n", StandardOpenOption.APPEND);
    remember(trial);
  }

  private Trial parse(String line, int number) {
    try {
      return Trial.parse(List.of(line.substring(conditions.length()).split(",", -1)));
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new InputException(file.toString(), number, "the line is damaged; --fresh starts over");
    }
  }

  private void remember(Trial trial) {
    trials.put(key(trial.instance(), trial.seed(), trial.algorithm()), trial);
  }

  private static String key(String instance, long seed, String algorithm) {
    return instance + " " + seed + " " + algorithm;
  }
}
