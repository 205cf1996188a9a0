package org.upgradeplan.debian;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.text.Words;

/** Rewrites what POSIX extended regular expressions, as glibc reads them, spell unlike Java's. */
final class PosixRegex {
  private static final String CLASSES =
      "Alpha Digit Alnum Upper Lower Space Blank Punct XDigit Print Graph Cntrl";

  private PosixRegex() {}

  static String toJava(String posix) {
    StringBuilder java = new StringBuilder();
    int at = 0;
    while (at < posix.length()) {
      char c = posix.charAt(at++);
      if (c == '[') {
        at = copyBracket(posix, at, java.append(c));
      } else if (c == '\\' && at < posix.length()) {
        char escaped = posix.charAt(at++);
        java.append(
            escaped == '<' ? "\\b(?=\\w)" : escaped == '>' ? "\\b(?<=\\w)" : "\\" + escaped);
      } else {
        java.append(c).append(c == '{' && posix.startsWith(",", at) ? "0" : "");
      }
    }
    return java.toString();
  }

  /** Copies the rest of a bracket expression, in which nothing escapes, and returns its end. */
  private static int copyBracket(String posix, int from, StringBuilder java) {
    int first = posix.startsWith("^", from) ? from + 1 : from;
    int at = from;
    while (at < posix.length() && (at <= first || posix.charAt(at) != ']')) {
      String name = classAt(posix, at);
      char c = posix.charAt(at);
      if (name == null) {
        java.append("[]\\&".indexOf(c) >= 0 ? "\\" : "").append(c);
        at++;
      } else {
        java.append("\\p{").append(name).append('}');
        at += name.length() + "[::]".length();
      }
    }
    return at;
  }

  private static @Nullable String classAt(String posix, int at) {
    for (String name : posix.startsWith("[:", at) ? Words.of(CLASSES) : List.<String>of()) {
      if (posix.startsWith("[:" + name.toLowerCase(Locale.ROOT) + ":]", at)) {
        return name;
      }
    }
    return null;
  }
}
