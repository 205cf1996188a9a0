package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private PastStates() {}

  /** Returns the packages of a lock or of an old status file. */
  public static List<WantedPackage> inFile(Path path) {
    String file = path.toString();
    Map<String, String> sums = new HashMap<>();
    Table table;
    byte[] text = Disk.unpacked(path, Limits.KEPT_BYTES);
    try {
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
    List<List<AptHistory.Change>> runs = HistoryFiles.lastRuns(log, count);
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
    for (List<AptHistory.Change> run : runs) {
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
}
