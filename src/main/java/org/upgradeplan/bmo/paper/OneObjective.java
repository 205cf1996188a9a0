package org.upgradeplan.bmo.paper;

import java.util.function.Function;
import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** The whole problem with all its levels as one weighted objective. */
public final class OneObjective implements Algorithm {
  private final Optimiser optimiser;
  private final boolean isRelaxed;
  private final Function<Problem, Weights> weighing;

  /**
   * If {@code isRelaxed}, it is {@code pb}, a sum of relaxation variables. Otherwise it is {@code
   * maxsat}.
   */
  public OneObjective(Optimiser optimiser, boolean isRelaxed) {
    this(optimiser, isRelaxed, Weights::of);
  }

  /** Takes another way to weigh the levels than the least that will do. */
  public OneObjective(Optimiser optimiser, boolean isRelaxed, Function<Problem, Weights> weighing) {
    this.weighing = weighing;
    this.optimiser = optimiser;
    this.isRelaxed = isRelaxed;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Sequence sequence = new Sequence(problem, optimiser, budget);
    Subproblem whole = Subproblem.whole(problem, weighing.apply(problem));
    sequence.prove(problem.levels().size(), isRelaxed ? whole.relaxed() : whole);
    return sequence.outcome();
  }
}
