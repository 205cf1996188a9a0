package org.upgradeplan.model;

import java.util.Set;

/**
 * Something that was asked for and could not be checked. No all-clear covers it.
 *
 * @param text what and why, as a clause
 * @param gates the kinds of {@code --fail-on} that the check might have tripped, and that it
 *     therefore trips
 */
public record Unchecked(String text, Set<String> gates) {
  /** The gate on any change. */
  public static final String CHANGE = "change";

  /** The gate on security updates. */
  public static final String SECURITY = "security";

  /** The gate on removals. */
  public static final String REMOVAL = "removal";

  /** Copies the set. */
  public Unchecked {
    gates = Set.copyOf(gates);
  }
}
