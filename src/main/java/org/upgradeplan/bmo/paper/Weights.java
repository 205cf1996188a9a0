package org.upgradeplan.bmo.paper;

import java.math.BigInteger;
import java.util.List;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;

/**
 * The least weights that turn the levels of a problem into one objective: each outweighs all the
 * clauses below it together (equation 3 of the paper).
 *
 * @param levels what one unit of cost weighs on each level, most important first
 * @param hard the weight of a hard clause, which is more than any model costs
 */
public record Weights(List<BigInteger> levels, BigInteger hard) {
  /** Copies the list. */
  public Weights {
    levels = List.copyOf(levels);
  }

  /** Returns the weights under which the cheapest model is the lexicographic optimum. */
  public static Weights of(Problem problem) {
    return above(problem.levels().stream().mapToLong(Weights::total).toArray());
  }

  /**
   * Returns the weights of the authors' files. These count the last level as if it had a clause for
   * every variable: with 18,169 variables, the level above it weighs 18,170.
   */
  public static Weights ofTheAuthors(Problem problem) {
    long[] mostCosts = problem.levels().stream().mapToLong(Weights::total).toArray();
    int last = mostCosts.length - 1;
    if (last >= 0) {
      mostCosts[last] = Math.max(mostCosts[last], problem.variables());
    }
    return above(mostCosts);
  }

  /** Returns the least weights for levels that cost at most so much, most important first. */
  static Weights above(long... mostCosts) {
    BigInteger[] levels = new BigInteger[mostCosts.length];
    BigInteger weight = BigInteger.ONE;
    for (int i = levels.length - 1; i >= 0; i--) {
      levels[i] = weight;
      weight = weight.multiply(BigInteger.valueOf(mostCosts[i]).add(BigInteger.ONE));
    }
    return new Weights(List.of(levels), weight);
  }

  /** Returns what a level costs if all its clauses are false: the paper's {@code |C_i|}. */
  static long total(Level level) {
    return level.clauses().stream().mapToLong(SoftClause::weight).sum();
  }

  /** Returns the weight of a clause of some level in the single objective. */
  public BigInteger weigh(int level, SoftClause clause) {
    return levels.get(level).multiply(BigInteger.valueOf(clause.weight()));
  }
}
