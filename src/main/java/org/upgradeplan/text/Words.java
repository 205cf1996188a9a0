package org.upgradeplan.text;

import java.util.ArrayList;
import java.util.List;

/** Splits text without regular expressions, which are slow to start. */
public final class Words {
  private Words() {}

  /** Returns the parts between runs of white space. */
  public static List<String> of(String text) {
    return split(text.replace('\t', ' ').replace('\n', ' '), ' ');
  }

  /** Returns the trimmed parts between separators, without the empty ones. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    while (from < text.length()) {
      int found = text.indexOf(separator, from);
      int to = found < 0 ? text.length() : found;
      String part = text.substring(from, to).trim();
      if (!part.isEmpty()) {
        parts.add(part);
      }
      from = to + 1;
    }
    return parts;
  }
}
