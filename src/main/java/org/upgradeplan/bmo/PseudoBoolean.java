package org.upgradeplan.bmo;

import java.util.List;

/** {@code pb}: a relaxation variable in every soft clause, and their weighted sum to minimise. */
final class PseudoBoolean implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    budget.spendOn("minimising the weighted sum");
    Weights weights = Weights.of(problem);
    Subproblem relaxed = new Subproblem(problem);
    List<Level> levels = problem.levels();
    for (int level = 0; level < levels.size(); level++) {
      for (SoftClause clause : levels.get(level).clauses()) {
        relaxed.charge(relaxed.relax(clause), weights.weigh(level, clause));
      }
    }
    return Incumbent.outcomeOf(problem, best -> Minimiser.PB.minimise(relaxed, best, budget));
  }
}
