package org.upgradeplan.text;

/** Makes strings with a character for each byte, as all package data is held. */
public final class Latin1 {
  private Latin1() {}

  /** Returns the text of a range of bytes. */
  @SuppressWarnings("deprecation") // Exact for Latin-1, and far less code for a cold JVM to run.
  public static String text(byte[] bytes, int from, int to) {
    return to <= from ? "" : new String(bytes, 0, from, to - from);
  }
}
