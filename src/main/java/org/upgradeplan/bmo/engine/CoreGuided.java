package org.upgradeplan.bmo.engine;

import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** {@code core}: the engine's {@link Search} on the levels as they are. */
public final class CoreGuided implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    return new Search(problem.variables(), problem.hard(), problem.start(), budget)
        .minimise(WeightedClauses.levelsOf(problem));
  }
}
