package org.upgradeplan.bmo;

import java.math.BigInteger;

/**
 * {@code ipb}: one pseudo-Boolean problem per level (equations 7 and 8 of the paper). Each
 * minimises the sum of its level's relaxation variables, and an equality then holds that sum at its
 * minimum {@code v_i}: the number of falsified clauses. No level is ever weighed against another.
 */
final class IterativePseudoBoolean implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    return problem.levels().isEmpty()
        ? new PseudoBoolean().solve(problem, budget)
        : Incumbent.outcomeOf(problem, best -> solveLevels(problem, best, budget));
  }

  private static void solveLevels(Problem problem, Incumbent best, Budget budget) {
    Subproblem relaxed = new Subproblem(problem);
    for (Level level : problem.levels()) {
      budget.spendOn("minimising " + level.name());
      for (SoftClause clause : level.clauses()) {
        relaxed.charge(relaxed.relax(clause), BigInteger.valueOf(clause.weight()));
      }
      if (!Minimiser.PB.minimise(relaxed, best, budget)) {
        return;
      }
      relaxed.fixObjective(BigInteger.valueOf(best.proveNextLevel()));
    }
  }
}
