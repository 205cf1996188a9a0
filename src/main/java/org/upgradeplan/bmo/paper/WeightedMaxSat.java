package org.upgradeplan.bmo.paper;

import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** {@code maxsat}: the whole problem as one weighted partial MaxSAT problem. */
public final class WeightedMaxSat implements Algorithm {
  private final Optimiser optimiser;

  public WeightedMaxSat(Optimiser optimiser) {
    this.optimiser = optimiser;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Sequence sequence = new Sequence(problem, optimiser, budget);
    sequence.prove(problem.levels().size(), Subproblem.whole(problem));
    return sequence.outcome();
  }
}
