package org.upgradeplan.debian;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.upgradeplan.text.Printable;

/** The runs in apt's history.log, each with what it found before it changed anything. */
public final class AptHistory {
  private static final List<String> CHANGES =
      List.of("Install", "Upgrade", "Downgrade", "Remove", "Purge", "Disappeared");

  /** One entry of a list: {@code name:arch (version[, version or automatic])}. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "\\G([A-Za-z0-9][^\\s:(),]*)(?::([a-z0-9-]+))? \\(([^\\s(),]*)(?:, ([^\\s(),]+))?\\)(?:, |$)");

  /**
   * What a run did to one package.
   *
   * @param architecture "" if the log is too old to say
   * @param before the version that it found; "" if the package was absent
   */
  public record Change(String name, String architecture, String before) {}

  private AptHistory() {}

  /** Returns the changes of each run in a file, the oldest run first. */
  public static List<List<Change>> read(String file, InputStream in) throws IOException {
    List<List<Change>> runs = new ArrayList<>();
    LineReader lines = new LineReader(file, in);
    while (lines.advance()) {
      String line = lines.text().strip();
      LineReader.rejectBareCr(file, lines.number(), line);
      int colon = line.indexOf(':');
      String field = colon < 0 ? "" : line.substring(0, colon);
      if (field.equals("Start-Date")) {
        runs.add(new ArrayList<>());
      } else if (!line.isEmpty() && (runs.isEmpty() || !field.matches("[A-Z][A-Za-z-]*"))) {
        throw new InputException(
            file,
            lines.number(),
            "expected "
                + (runs.isEmpty() ? "Start-Date" : "a field")
                + " of apt's history, not "
                + Printable.excerpt(line));
      } else if (CHANGES.contains(field)) {
        addChanges(
            field,
            line.substring(colon + 1).strip(),
            runs.get(runs.size() - 1),
            file,
            lines.number());
      }
    }
    return runs;
  }

  private static void addChanges(
      String field, String list, List<Change> run, String file, long line) {
    Matcher entry = ENTRY.matcher(list);
    int end = 0;
    boolean moves = field.endsWith("grade");
    while (entry.find() && (!moves || (entry.group(4) != null && !entry.group(3).isEmpty()))) {
      end = entry.end();
      boolean isInstall = field.equals("Install");
      // Purging leftover configuration names no version: the package was absent, and stays so.
      if (isInstall || !entry.group(3).isEmpty()) {
        run.add(
            new Change(
                entry.group(1),
                requireNonNullElse(entry.group(2), ""),
                isInstall ? "" : entry.group(3)));
      }
    }
    if (end < list.length() || list.isEmpty()) {
      throw new InputException(
          file,
          line,
          field
              + ": expected name:arch ("
              + (moves ? "old, new" : "version")
              + "), not "
              + Printable.excerpt(list.substring(end)));
    }
  }
}
