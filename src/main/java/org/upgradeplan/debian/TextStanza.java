package org.upgradeplan.debian;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.upgradeplan.text.Printable;

/** A deb822 stanza with all its fields, for the small files: Release, sources and preferences. */
public final class TextStanza {
  private final String file;
  private final int line;
  private final Map<String, StringBuilder> fields = new HashMap<>();

  private TextStanza(String file, int line) {
    this.file = file;
    this.line = line;
  }

  /** Parses a whole file. Lines that start with {@code #} are comments. */
  public static List<TextStanza> parse(String file, String text) {
    List<TextStanza> stanzas = new ArrayList<>();
    TextStanza current = null;
    StringBuilder value = null;
    int number = 0;
    for (String line : lines(text)) {
      number++;
      LineReader.rejectBareCr(file, number, line);
      if (line.isEmpty()) {
        current = null;
        value = null;
      } else if (line.startsWith(" ") || line.startsWith("\t")) {
        if (value != null) {
          value.append('\n').append(line.trim());
        } else if (!line.isBlank() && !line.trim().startsWith("#")) {
          throw new InputException(file, number, "the stanza starts with a continuation line");
        }
      } else if (!line.startsWith("#")) {
        int colon = line.indexOf(':');
        if (colon <= 0) {
          throw new InputException(
              file, number, "expected 'Field: value', found " + Printable.excerpt(line));
        }
        if (current == null) {
          current = new TextStanza(file, number);
          stanzas.add(current);
        }
        value = new StringBuilder(line.substring(colon + 1));
        current.fields.put(line.substring(0, colon).trim().toLowerCase(Locale.ROOT), value);
      }
    }
    return stanzas;
  }

  /** Splits text into lines, without a byte-order mark or line ends. */
  public static List<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    int from = text.startsWith("\ufeff") ? 1 : 0;
    while (from < text.length()) {
      int newline = text.indexOf('\n', from);
      int to = newline < 0 ? text.length() : newline;
      lines.add(text.substring(from, to > from && text.charAt(to - 1) == '\r' ? to - 1 : to));
      from = to + 1;
    }
    return lines;
  }

  /** Returns the trimmed value, with its line breaks, or "" if the field is absent. */
  public String get(String field) {
    StringBuilder value = fields.get(field.toLowerCase(Locale.ROOT));
    return value == null ? "" : value.toString().trim();
  }

  public boolean has(String field) {
    return !get(field).isEmpty();
  }

  public boolean isYes(String field) {
    return AptConfig.isTrue(get(field));
  }

  /** Returns where the stanza starts, as {@code file:line}. */
  public String place() {
    return file + ":" + line;
  }

  /** Returns an error that points at this stanza. */
  public InputException fault(String cause) {
    return new InputException(file, line, cause);
  }
}
