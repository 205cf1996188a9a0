package org.upgradeplan.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.StringTokenizer;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.LineReader;
import org.upgradeplan.load.Decompression;
import org.upgradeplan.load.Disk;
import org.upgradeplan.text.Printable;

/** Reads the MaxSAT Evaluation's formats, with a {@code p} line or without, one clause a line. */
public final class WcnfReader {
  /** Memory goes by the highest number, so that one stray digit could exhaust it. */
  private static final int MOST_VARIABLES = 50_000_000;

  private static final int MOST_WEIGHT_DIGITS = 10_000;

  /** A {@code p} line. With no top weight every clause is soft. */
  private record Header(boolean weighted, int variables, int clauses, @Nullable BigInteger top) {}

  private final String file;
  private final List<int[]> hard = new ArrayList<>();
  private final NavigableMap<BigInteger, List<int[]>> soft = new TreeMap<>();
  private @Nullable Header header;
  private int variables;
  private int clauses;
  private long line;

  private WcnfReader(String file) {
    this.file = file;
  }

  /** Reads a stream, compressed or not; {@code file} names it in messages. */
  public static Wcnf read(String file, InputStream in) {
    try {
      return new WcnfReader(file).readAll(new LineReader(file, Decompression.open(in)));
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
  }

  private Wcnf readAll(LineReader lines) throws IOException {
    while (lines.advance()) {
      line = lines.number();
      String content = lines.text().strip();
      if (content.contains("\r")) {
        throw fault("lines end in CR alone; convert them to LF");
      } else if (content.startsWith("p")) {
        readHeader(content);
      } else if (!content.isEmpty() && !content.startsWith("c")) {
        readClause(new StringTokenizer(content));
      }
    }
    if (header != null && header.clauses() != clauses) {
      throw fault(
          "the header announces " + header.clauses() + " clauses, but there are " + clauses);
    }
    return new Wcnf(file, header == null ? variables : header.variables(), hard, soft);
  }

  private void readHeader(String text) {
    if (header != null || clauses > 0) {
      throw fault("the p line must come once, before all clauses");
    } else if (!text.matches("p\\s+(wcnf(\\s+\\S+){2,3}|cnf(\\s+\\S+){2})")) {
      throw fault("expected 'p wcnf VARIABLES CLAUSES TOP', found " + Printable.excerpt(text));
    }
    String[] words = text.split("\\s+", -1);
    header =
        new Header(
            words[1].equals("wcnf"),
            integer(words[2], "a number of variables", 0, MOST_VARIABLES),
            integer(words[3], "a number of clauses", 0, Integer.MAX_VALUE),
            words.length > 4 ? weight(words[4]) : null);
  }

  private void readClause(StringTokenizer words) {
    clauses++;
    String first = header == null || header.weighted() ? words.nextToken() : "1";
    BigInteger weight = first.equals("h") ? null : weight(first);
    int[] literals = literals(words);
    BigInteger top = header == null ? null : header.top();
    if (weight == null || (top != null && weight.compareTo(top) >= 0)) {
      hard.add(literals);
    } else if (weight.signum() > 0) {
      soft.computeIfAbsent(weight, key -> new ArrayList<>()).add(literals);
    }
  }

  private int[] literals(StringTokenizer words) {
    int most = header == null ? MOST_VARIABLES : header.variables();
    int[] literals = new int[Math.max(0, words.countTokens() - 1)];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = integer(words.nextToken(), "a literal", -most, most);
      if (literals[i] == 0) {
        throw fault("the line goes on after the 0 that ends its clause");
      }
      variables = Math.max(variables, Math.abs(literals[i]));
    }
    if (!words.hasMoreTokens() || !words.nextToken().equals("0")) {
      throw fault("the clause does not end with 0");
    }
    return literals;
  }

  private BigInteger weight(String word) {
    if (!word.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw fault("expected a weight or h, found " + Printable.excerpt(word));
    } else if (word.length() > MOST_WEIGHT_DIGITS) {
      throw fault("the weight has more than " + MOST_WEIGHT_DIGITS + " digits");
    }
    return new BigInteger(word);
  }

  private int integer(String word, String what, int least, int most) {
    long value;
    try {
      value = Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw fault("expected " + what + ", found " + Printable.excerpt(word));
    }
    if (value < least || value > most) {
      throw fault("expected " + what + " from " + least + " to " + most + ", found " + value);
    }
    return (int) value;
  }

  private InputException fault(String cause) {
    return new InputException(file, line, cause);
  }
}
