package org.upgradeplan.bmo;

import java.util.Arrays;

/**
 * {@code rsc}: one MaxSAT problem per level, over that level and those above it (equations 4 and 5
 * of the paper).
 *
 * <p>In the paper's numbering, with {@code C_m} hard and {@code C_i} being solved, the weights are
 * {@code p_i = 1}, {@code p_(i+1) = |C_i| + 1} and {@code p_j = (u_(j-1) + 1) p_(j-1)} above that;
 * the initial upper bound is {@code p_m}. So a solved level counts with its optimum {@code u}
 * rather than its size. That is enough: a model that is optimal on the solved levels costs less
 * than {@code p_j} below level {@code j}, and one that is not pays {@code p_j} more on the first
 * level where it is worse.
 */
final class RescaledMaxSat implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    return problem.levels().isEmpty()
        ? new WeightedMaxSat().solve(problem, budget)
        : Incumbent.outcomeOf(problem, best -> solveLevels(problem, best, budget));
  }

  private static void solveLevels(Problem problem, Incumbent best, Budget budget) {
    long[] optima = {};
    for (Level level : problem.levels()) {
      budget.spendOn("minimising " + level.name());
      Subproblem maxSat = Subproblem.maxSat(problem, rescaled(optima, level));
      if (!Minimiser.MAXSAT.minimise(maxSat, best, budget)) {
        return;
      }
      optima = with(optima, best.proveNextLevel());
    }
  }

  /** Returns the weights for solving a level, given the optima of those above it. */
  static Weights rescaled(long[] optima, Level level) {
    return Weights.above(with(optima, Weights.total(level)));
  }

  private static long[] with(long[] costs, long last) {
    long[] longer = Arrays.copyOf(costs, costs.length + 1);
    longer[costs.length] = last;
    return longer;
  }
}
