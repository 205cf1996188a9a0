package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.upgradeplan.apt.AptHistory;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.io.Decompression;
import org.upgradeplan.io.Disk;

/** Reads apt's history.log and its rotations, under whatever names logrotate has given them. */
final class HistoryFiles {
  private static final int MOST_FILES = 1000;
  private static final int UNNUMBERED = -1;

  /** One rotation: its number if its name has one, and the start of its first run. */
  private record Rotation(Path file, int number, String firstDate) {}

  private HistoryFiles() {}

  /** Returns the changes of up to so many runs, the newest run first. */
  static List<List<AptHistory.Change>> lastRuns(Path log, int count) {
    List<List<AptHistory.Change>> runs = new ArrayList<>();
    Path live = Decompression.stored(log);
    Set<String> seen = new HashSet<>();
    if (live != null) {
      addRuns(live, count, seen, runs);
    }
    List<Rotation> rotations = runs.size() < count ? rotationsOf(log) : List.of();
    Set<Integer> numbers = rotations.stream().map(Rotation::number).collect(Collectors.toSet());
    for (Rotation rotation : rotations) {
      // Beyond a missing rotation, the runs in between would silently stay done.
      if (runs.size() == count
          || (rotation.number() > 1 && !numbers.contains(rotation.number() - 1))) {
        break;
      }
      addRuns(rotation.file(), count, seen, runs);
    }
    return runs;
  }

  /** A copy of a file that was read already is passed over. */
  private static void addRuns(
      Path file, int count, Set<String> seen, List<List<AptHistory.Change>> runs) {
    byte[] text = Disk.unpacked(file, Limits.HISTORY_BYTES);
    AptHistory history = new AptHistory(file.toString(), new String(text, UTF_8));
    boolean isNew = seen.add(DigestUtils.sha256Hex(text));
    for (int run = history.runs() - 1; isNew && run >= 0 && runs.size() < count; run--) {
      runs.add(history.changesOf(run));
    }
  }

  /**
   * Returns the rotations, newest first: by their numbers if all have one, or else by their runs'
   * dates.
   */
  private static List<Rotation> rotationsOf(Path log) {
    String name = String.valueOf(log.getFileName());
    // logrotate's "extension" moves the number or the date in front of .log.
    Pattern rotated =
        Pattern.compile(
            Pattern.quote(name.replaceFirst("\\.log$", ""))
                + "(?:\\.log)?(?:\\.([0-9]{1,4})|[-._]?[0-9][0-9_.:T-]*)(?:\\.log)?(?:\\.(?:gz|xz|bz2|zst|lz4|lzma))?");
    List<Rotation> rotations = new ArrayList<>();
    for (String other : Disk.names(log.toAbsolutePath().resolveSibling(""))) {
      Matcher match = rotated.matcher(other);
      if (match.matches()) {
        rotations.add(
            new Rotation(
                log.resolveSibling(other),
                match.group(1) == null ? UNNUMBERED : Integer.parseInt(match.group(1)),
                ""));
      }
    }
    if (rotations.size() > MOST_FILES) {
      throw new InputException(
          log.toString(), "its rotations exceed the limit of " + MOST_FILES + " files");
    }
    if (rotations.stream().anyMatch(rotation -> rotation.number() == UNNUMBERED)) {
      rotations.replaceAll(
          rotation ->
              new Rotation(rotation.file(), rotation.number(), firstDateIn(rotation.file())));
    }
    rotations.sort(
        Comparator.comparing(Rotation::firstDate).reversed().thenComparingInt(Rotation::number));
    return rotations;
  }

  private static String firstDateIn(Path file) {
    try (InputStream raw = Disk.open(file);
        InputStream in = Decompression.open(raw)) {
      return new AptHistory(file.toString(), new String(in.readNBytes(Limits.MIB), UTF_8))
          .firstDate();
    } catch (IOException e) {
      throw Disk.failure(file.toString(), e);
    }
  }
}
