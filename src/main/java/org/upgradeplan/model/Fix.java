package org.upgradeplan.model;

import java.util.List;

/**
 * A change to the command line that was solved, and meets the request.
 *
 * @param add the arguments to add
 * @param drop the arguments to take away
 * @param summary the totals of the resulting plan
 */
public record Fix(List<String> add, List<String> drop, Summary summary) {
  /** Returns the fix as a sentence. */
  public String text() {
    String added = String.join(" ", add);
    String dropped = String.join(" ", drop);
    String change =
        drop.isEmpty()
            ? added
            : add.isEmpty() ? "dropping " + dropped : added + " in place of " + dropped;
    return change + " gives a plan with " + summary.inWords() + ".";
  }
}
