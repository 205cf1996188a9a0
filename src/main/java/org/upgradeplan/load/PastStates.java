package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.AptHistory;
import org.upgradeplan.debian.DpkgStatus;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.debian.WantedPackage;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Table;
import org.upgradeplan.index.Universe;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;

/** Reads the states that a system can be returned to, and finds the old files that apt has kept. */
public final class PastStates {
  private static final Pattern ROTATION =
      Pattern.compile("(?:\\.([0-9]{1,6})|-([0-9]{8,10}))?(?:\\.(?:gz|xz|bz2|zst|lz4|lzma))?");

  private PastStates() {}

  /** Returns the packages of a lock or of an old status file. */
  public static List<WantedPackage> inFile(Path path) {
    String file = path.toString();
    Map<String, String> sums = new HashMap<>();
    Table table;
    try (InputStream raw = Disk.open(path);
        InputStream in = Decompression.open(raw)) {
      byte[] text = in.readNBytes(Limits.KEPT_BYTES + 1);
      if (text.length > Limits.KEPT_BYTES) {
        throw new InputException(file, Limits.exceeded("the file", Limits.KEPT_BYTES));
      }
      table = TableParser.parse(file, StanzaKind.STATUS, new ByteArrayInputStream(text));
      PackageFiles.scan(
          file,
          new ByteArrayInputStream(text),
          name -> true,
          fields ->
              sums.put(
                  fields.get("package") + ":" + fields.get("architecture"),
                  fields.getOrDefault("sha256", "")));
      requireSound(file, table, sums.values(), new String(text, ISO_8859_1));
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
    List<WantedPackage> wanted = new ArrayList<>();
    table.forEach(
        stanza -> {
          if (requireNonNull(DpkgStatus.of(stanza)).isInstalled()) {
            String architecture = stanza.get(Field.ARCHITECTURE);
            Boolean automatic =
                stanza.has(Field.AUTO_INSTALLED) ? stanza.number(Field.AUTO_INSTALLED) > 0 : null;
            String sum = sums.getOrDefault(stanza.name() + ":" + architecture, "");
            wanted.add(
                new WantedPackage(
                    stanza.name(),
                    architecture,
                    stanza.get(Field.VERSION),
                    automatic,
                    sum,
                    stanza));
          }
        });
    if (wanted.isEmpty()) {
      throw new InputException(
          file, "the file lists no installed package, so there is no state to restore");
    }
    return wanted;
  }

  /** Returns what was installed before apt's last runs, by taking those back from what is now. */
  public static List<WantedPackage> beforeRuns(int count, Machine machine, Universe universe) {
    Path log = machine.historyLog();
    List<List<AptHistory.Change>> runs = newestFirst(log, count);
    if (runs.size() < count) {
      throw new InputException(
          log.toString(),
          "apt's history has "
              + Labels.count(runs.size(), "run")
              + ", so "
              + count
              + " cannot be undone");
    }
    Map<String, WantedPackage> state = new TreeMap<>();
    for (PkgVersion now : universe.installed().versions()) {
      Pkg pkg = now.pkg();
      state.put(
          pkg.name() + ":" + pkg.architecture(),
          new WantedPackage(pkg.name(), pkg.architecture(), now.version(), null, "", now.stanza()));
    }
    for (List<AptHistory.Change> run : runs.subList(0, count)) {
      for (AptHistory.Change change : run) {
        String architecture = architectureOf(change, universe);
        state.remove(change.name() + ":" + architecture);
        if (!change.before().isEmpty()) {
          state.put(
              change.name() + ":" + architecture,
              new WantedPackage(change.name(), architecture, change.before(), null, "", null));
        }
      }
    }
    return new ArrayList<>(state.values());
  }

  /** Returns the .deb of a version in apt's archive cache, or null if it is not there. */
  public static @Nullable Catalog cached(WantedPackage wanted, Path archives) {
    String stem = wanted.name() + "_" + wanted.version().replace(":", "%3a") + "_";
    for (String architecture : List.of(wanted.architecture(), "all")) {
      Path file = archives.resolve(stem + architecture + ".deb");
      if (archives.equals(file.getParent()) && Disk.isFile(file) && file.toFile().canRead()) {
        return DebFile.read(file.toString());
      }
    }
    return null;
  }

  /** What a status file only warns of would here remove every package after the cut. */
  private static void requireSound(String file, Table table, Collection<String> sums, String text) {
    if (!table.warnings().isEmpty()) {
      throw new InputException(table.warnings().get(0));
    }
    for (String sum : sums) {
      if (!sum.isEmpty() && !sum.matches("[0-9a-f]{64}")) {
        Matcher place =
            Pattern.compile("(?im)^sha256:\\s*" + Pattern.quote(sum) + "\\s*$").matcher(text);
        long line =
            place.find()
                ? 1 + text.substring(0, place.start()).chars().filter(c -> c == '\n').count()
                : 1;
        throw new InputException(file, line, "invalid SHA256 " + Printable.excerpt(sum));
      }
    }
  }

  private static String architectureOf(AptHistory.Change change, Universe universe) {
    boolean isNative = change.architecture().isEmpty() || change.architecture().equals("all");
    return isNative ? universe.nativeArchitecture() : change.architecture();
  }

  /** Reads the log and then its rotations, until there are enough runs. */
  private static List<List<AptHistory.Change>> newestFirst(Path log, int enough) {
    List<List<AptHistory.Change>> runs = new ArrayList<>();
    long expected = 0;
    for (Map.Entry<Long, Path> rotation : rotations(log).entrySet()) {
      // Beyond a missing rotation, the runs in between would silently stay done.
      boolean isAfterGap =
          rotation.getKey() > Math.max(1, expected) && rotation.getKey() < Integer.MAX_VALUE;
      if (runs.size() >= enough || isAfterGap) {
        break;
      }
      expected = rotation.getKey() + 1;
      String file = rotation.getValue().toString();
      try (InputStream raw = Disk.open(rotation.getValue());
          InputStream in = Decompression.open(raw)) {
        List<List<AptHistory.Change>> read = AptHistory.read(file, in);
        Collections.reverse(read);
        runs.addAll(read);
      } catch (IOException e) {
        throw Disk.failure(file, e);
      }
    }
    return runs;
  }

  /** Returns the log and its rotations by age: numbered ones upwards, dated ones downwards. */
  private static SortedMap<Long, Path> rotations(Path log) {
    String name = String.valueOf(log.getFileName());
    SortedMap<Long, Path> byAge = new TreeMap<>();
    for (String other : Disk.names(log.toAbsolutePath().resolveSibling(""))) {
      Matcher suffix =
          ROTATION.matcher(other.startsWith(name) ? other.substring(name.length()) : "?");
      if (suffix.matches()) {
        long age =
            suffix.group(2) != null
                ? Long.MAX_VALUE - Long.parseLong(suffix.group(2))
                : Long.parseLong(requireNonNullElse(suffix.group(1), "0"));
        byAge.putIfAbsent(age, log.resolveSibling(other));
      }
    }
    return byAge;
  }
}
