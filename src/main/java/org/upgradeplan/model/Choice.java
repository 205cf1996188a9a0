package org.upgradeplan.model;

import java.util.List;

/**
 * A pick among alternatives.
 *
 * @param owner the label of the package that has the relation; "" for a requested virtual name
 * @param relation the or-group as written, or the virtual name
 * @param chosen the label of the package that meets it
 * @param passedOver the alternatives of a better rank, or the other providers
 * @param tied whether no alternative ranks above the chosen one
 * @param recommended whether the relation is only a recommendation
 */
public record Choice(
    String owner,
    String relation,
    String chosen,
    List<String> passedOver,
    boolean tied,
    boolean recommended) {
  /** Copies the lists. */
  public Choice {
    passedOver = List.copyOf(passedOver);
  }
}
