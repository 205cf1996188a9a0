package org.upgradeplan.bmo.paper;

import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** {@code pb}: the whole problem as one weighted sum of relaxation variables to minimise. */
public final class PseudoBoolean implements Algorithm {
  private final Optimiser optimiser;

  public PseudoBoolean(Optimiser optimiser) {
    this.optimiser = optimiser;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Sequence sequence = new Sequence(problem, optimiser, budget);
    sequence.prove(problem.levels().size(), Subproblem.whole(problem).relaxed());
    return sequence.outcome();
  }
}
