package org.upgradeplan.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Keeps control characters in untrusted text away from the terminal. */
public final class Printable {
  private static final int EXCERPT_LENGTH = 60;

  private Printable() {}

  /** Returns the text with each control or direction-changing character as {@code ?}. */
  public static String of(String text) {
    char[] characters = text.toCharArray();
    boolean changed = false;
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      if (c < ' ' || (c > '~' && (c < 0xa0 || Character.getType(c) == Character.FORMAT))) {
        characters[i] = '?';
        changed = true;
      }
    }
    return changed ? new String(characters) : text;
  }

  /** Returns the start of the text in quotes, for a message. */
  public static String excerpt(String raw) {
    String text = asUtf8(raw);
    boolean fits = text.length() <= EXCERPT_LENGTH;
    return "'" + of(fits ? text : text.substring(0, EXCERPT_LENGTH) + "...") + "'";
  }

  /** Files are read a byte to a character, which garbles UTF-8 until it is decoded again. */
  private static String asUtf8(String text) {
    String decoded = new String(text.getBytes(ISO_8859_1), UTF_8);
    return new String(decoded.getBytes(UTF_8), ISO_8859_1).equals(text) ? decoded : text;
  }
}
