package org.upgradeplan.bmo;

import java.util.List;

/**
 * One objective: the total weight of its false clauses.
 *
 * @param name what the level counts, for display
 * @param clauses its soft clauses, whose weights must add up to at most {@link Long#MAX_VALUE}
 */
public record Level(String name, List<SoftClause> clauses) {
  /** Copies the clauses and checks that no cost can overflow. */
  public Level {
    clauses = List.copyOf(clauses);
    long total = 0;
    for (SoftClause clause : clauses) {
      total += clause.weight();
      if (total < 0) {
        throw new IllegalArgumentException("the weights of level " + name + " exceed 63 bits");
      }
    }
  }

  /** Returns the total weight of the clauses that a model leaves false. */
  public long cost(Model model) {
    long cost = 0;
    for (SoftClause clause : clauses) {
      if (!model.satisfies(clause.literals())) {
        cost += clause.weight();
      }
    }
    return cost;
  }
}
