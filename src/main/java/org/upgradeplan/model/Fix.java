package org.upgradeplan.model;

import java.util.List;

/**
 * A variation of the request that was solved, and meets what was unmet.
 *
 * @param amendments how its request differs
 * @param summary the totals of the resulting plan
 */
public record Fix(List<Amendment> amendments, Summary summary) {
  /** Copies the list. */
  public Fix {
    amendments = List.copyOf(amendments);
  }

  /** Returns the command-line arguments to add. */
  public List<String> add() {
    return Amendment.arguments(amendments, true);
  }

  /** Returns the command-line arguments to take away. */
  public List<String> drop() {
    return Amendment.arguments(amendments, false);
  }

  /** Returns the fix as a sentence. */
  public String text() {
    String added = String.join(" ", add());
    String dropped = String.join(" ", drop());
    String change =
        dropped.isEmpty()
            ? added
            : added.isEmpty() ? "dropping " + dropped : added + " in place of " + dropped;
    return change + " gives a plan with " + summary.inWords() + ".";
  }
}
