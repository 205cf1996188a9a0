package org.upgradeplan.model;

import java.util.List;

/**
 * Something that cannot be done.
 *
 * @param request the item of the request, as written; "" if the system itself is at fault
 * @param action {@code install}, {@code remove}, {@code security}, {@code restore} or {@code
 *     repair}
 * @param headline what cannot be done, as a sentence with no full stop
 * @param clashesWith the other requests that stand in its way
 * @param explanation why
 * @param fixes changes to the command line that were tried and work, cheapest first
 */
public record Unmet(
    String request,
    String action,
    String headline,
    List<String> clashesWith,
    Explanation explanation,
    List<Fix> fixes) {
  /** Copies the lists. */
  public Unmet {
    clashesWith = List.copyOf(clashesWith);
    fixes = List.copyOf(fixes);
  }
}
