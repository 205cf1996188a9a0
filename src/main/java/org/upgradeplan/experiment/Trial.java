package org.upgradeplan.experiment;

import java.util.List;
import java.util.Locale;

/**
 * One algorithm's run on one instance.
 *
 * @param optimum the proven cost of each level, as {@code 0/0/98}; or else "timeout" or
 *     "impossible"
 */
record Trial(
    String instance,
    long seed,
    String algorithm,
    int variables,
    int clauses,
    double seconds,
    String optimum) {
  static final String TIMEOUT = "timeout";
  static final String COLUMNS = "instance,seed,algorithm,variables,clauses,seconds,optimum";

  /** Reads what {@link #csv} wrote. */
  static Trial parse(List<String> cells) {
    return new Trial(
        cells.get(0),
        Long.parseLong(cells.get(1)),
        cells.get(2),
        Integer.parseInt(cells.get(3)),
        Integer.parseInt(cells.get(4)),
        Double.parseDouble(cells.get(5)),
        cells.get(6));
  }

  boolean isFinished() {
    return !optimum.equals(TIMEOUT);
  }

  String csv() {
    return String.format(
        Locale.ROOT,
        "%s,%d,%s,%d,%d,%.6f,%s",
        instance,
        seed,
        algorithm,
        variables,
        clauses,
        seconds,
        optimum);
  }
}
