package org.upgradeplan.exchange.cudf;

import java.util.List;

/**
 * A name, perhaps with a condition on its version: the specification's {@code vpkg}.
 *
 * @param orders which of {@link #LESS}, {@link #EQUAL} and {@link #GREATER} a version may be
 */
record Constraint(String name, int orders, long version) {
  static final int LESS = 1;
  static final int EQUAL = 2;
  static final int GREATER = 4;
  static final int ANY = LESS | EQUAL | GREATER;

  /** The version of a name that is provided without one. It meets every condition. */
  static final long EVERY_VERSION = -1;

  static Constraint any(String name) {
    return new Constraint(name, ANY, EVERY_VERSION);
  }

  /**
   * Returns whether one version is {@link #LESS}, {@link #EQUAL} or {@link #GREATER} than another.
   */
  static int order(long version, long other) {
    return version < other ? LESS : version == other ? EQUAL : GREATER;
  }

  boolean admits(long supplied) {
    return supplied == EVERY_VERSION || (orders & order(supplied, version)) != 0;
  }

  @Override
  public String toString() {
    List<String> operators = List.of("", "<", "=", "<=", ">", "!=", ">=");
    return orders == ANY ? name : name + " " + operators.get(orders) + " " + version;
  }
}
