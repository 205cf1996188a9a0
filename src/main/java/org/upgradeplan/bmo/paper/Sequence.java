package org.upgradeplan.bmo.paper;

import static java.util.Objects.requireNonNull;

import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.engine.Incumbent;
import org.upgradeplan.bmo.engine.WeightedClauses;
import org.upgradeplan.bmo.engine.WrongAnswerException;

/** One run of one of the paper's algorithms: the subproblems solved so far, and what they show. */
final class Sequence {
  private final Problem problem;
  private final Optimiser optimiser;
  private final Budget budget;
  private final Incumbent incumbent;
  private boolean infeasible;

  Sequence(Problem problem, Optimiser optimiser, Budget budget) {
    this.problem = problem;
    this.optimiser = optimiser;
    this.budget = budget;
    incumbent = new Incumbent(WeightedClauses.levelsOf(problem));
    if (isModel(problem.start())) {
      incumbent.offer(problem.start());
    }
  }

  /**
   * Solves a subproblem whose optimum is the problem's on so many of the first levels. Returns
   * whether that optimum was found, so that the sequence can go on.
   *
   * @throws WrongAnswerException if the optimiser's answer is plainly wrong
   */
  boolean prove(int levels, Subproblem subproblem) {
    Outcome outcome = optimiser.minimise(subproblem, budget);
    if (outcome instanceof Outcome.Optimal optimal) {
      offer(optimal.model());
      if (incumbent.compareWithBest(optimal.model(), 0, levels) != 0) {
        throw new WrongAnswerException("the search calls a model optimal, but a better is known");
      }
      incumbent.prove(levels);
    } else if (outcome instanceof Outcome.Feasible feasible) {
      offer(feasible.model());
    }
    infeasible = outcome instanceof Outcome.Infeasible;
    return outcome instanceof Outcome.Optimal;
  }

  /** Returns the cost of a proven level. */
  long optimum(int level) {
    return problem.levels().get(level).cost(requireNonNull(incumbent.best()));
  }

  Outcome outcome() {
    return infeasible ? incumbent.infeasible() : incumbent.outcome();
  }

  private void offer(Model model) {
    if (!isModel(model)) {
      throw new WrongAnswerException("the search's model breaks a hard clause");
    }
    // A subproblem cut short may answer with a model that is worse on the proven levels.
    if (incumbent.compareWithBest(model, 0, incumbent.provenLevels()) == 0) {
      incumbent.offer(model);
    }
  }

  private boolean isModel(Model model) {
    return problem.hard().stream().allMatch(model::satisfies);
  }
}
