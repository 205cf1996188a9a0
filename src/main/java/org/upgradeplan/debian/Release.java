package org.upgradeplan.debian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Words;

/** A suite's Release or InRelease file. An absent field is "". */
public final class Release {
  /** Stands for a missing Release file. */
  public static final Release NONE = ofSuite("");

  private static final String SIGNED_START = "-----BEGIN PGP SIGNED MESSAGE-----";
  private static final String SIGNATURE_START = "-----BEGIN PGP SIGNATURE-----";

  private final TextStanza fields;
  private final List<String> warnings;
  private final String suite;
  private final String codename;
  private final boolean isSecurity;

  /** What a Release promises about one of its files. */
  public record Listed(String algorithm, String sum, long size) {}

  private Release(TextStanza fields, List<String> warnings) {
    this.warnings = warnings;
    this.fields = fields;
    suite = Printable.of(fields.has("Suite") ? fields.get("Suite") : fields.get("Archive"));
    codename = Printable.of(fields.get("Codename"));
    isSecurity =
        suite.endsWith("-security")
            || codename.endsWith("-security")
            || fields.get("Label").equals("Debian-Security");
  }

  /** Returns a release of which only the suite is known. */
  public static Release ofSuite(String suite) {
    return parse("", "Suite: " + suite);
  }

  /** Parses a Release file, or the text of a clearsigned one. It checks no signature. */
  public static Release parse(String file, String text) {
    String body = text.contains(SIGNED_START) ? signedText(text) : text;
    List<String> warnings = new ArrayList<>();
    List<TextStanza> stanzas = TextStanza.parseLeniently(file, body, warnings);
    if (!warnings.isEmpty() && (stanzas.isEmpty() || !isRelease(stanzas.get(0)))) {
      // Some other file, such as an error page: the strict reading says what is wrong with it.
      stanzas = TextStanza.parse(file, body);
    }
    return stanzas.isEmpty() ? NONE : new Release(stanzas.get(0), warnings);
  }

  /** Returns what was passed over in reading it. */
  public List<String> warnings() {
    return warnings;
  }

  public String get(String field) {
    return fields.get(field);
  }

  public String suite() {
    return suite;
  }

  public String codename() {
    return codename;
  }

  /**
   * Returns the name to show: the codename, which does not move with releases. Where pockets share
   * one codename, as in Ubuntu, only the suite tells them apart.
   */
  public String name() {
    return codename.isEmpty() || (suite.contains("-") && !codename.contains("-"))
        ? suite
        : codename;
  }

  public boolean isNamed(String name) {
    return !name.isEmpty() && (name.equals(suite) || name.equals(codename));
  }

  public boolean isDebian() {
    return get("Origin").equals("Debian");
  }

  public boolean isSecurity() {
    return isSecurity;
  }

  /** Returns the priority of this suite's indexes when no pin matches. */
  public int defaultPriority() {
    if (fields.isYes("ButAutomaticUpgrades")) {
      return 100;
    }
    return fields.isYes("NotAutomatic") ? 1 : 500;
  }

  /** Returns the entry for a path below the suite, or null if it has no strong sum. */
  public @Nullable Listed listed(String path) {
    Listed listed = listed("SHA256", path);
    return listed != null ? listed : listed("SHA512", path);
  }

  private @Nullable Listed listed(String algorithm, String path) {
    for (String line : TextStanza.lines(get(algorithm))) {
      List<String> words = line.endsWith(path) ? Words.of(line) : List.of();
      if (words.size() == 3 && words.get(2).equals(path)) {
        try {
          return new Listed(algorithm, words.get(0), Long.parseLong(words.get(1)));
        } catch (NumberFormatException e) {
          throw fields.fault("invalid size in " + Printable.excerpt(line));
        }
      }
    }
    return null;
  }

  private static boolean isRelease(TextStanza stanza) {
    return Stream.of("Suite", "Codename", "Origin", "Date", "SHA256", "SHA512")
        .anyMatch(stanza::has);
  }

  /** Blanks the armour rather than dropping it, so that line numbers stay right. */
  private static String signedText(String text) {
    int from = 0;
    int armourLines = 0;
    for (boolean isBlank = false; !isBlank && from < text.length(); armourLines++) {
      int newline = text.indexOf('\n', from);
      int next = newline < 0 ? text.length() : newline + 1;
      isBlank = text.substring(from, next).isBlank();
      from = next;
    }
    int signature = text.indexOf("\n" + SIGNATURE_START, from - 1);
    String body = text.substring(from, signature < 0 ? text.length() : signature + 1);
    return ("\n".repeat(armourLines) + body).replace("\n- ", "\n");
  }
}
