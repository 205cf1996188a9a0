package org.upgradeplan.bmo;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best model that a sequence of subproblems has produced, and how much of it is proven. */
final class Incumbent {
  private final Problem problem;
  private @Nullable Model best;
  private long[] costs = {};
  private int provenLevels;

  private Incumbent(Problem problem) {
    this.problem = problem;
  }

  /** Runs a search that reports to an incumbent, and says what it came to, even if cut short. */
  static Outcome outcomeOf(Problem problem, Consumer<Incumbent> search) {
    Incumbent incumbent = new Incumbent(problem);
    Model start = problem.start();
    if (problem.hard().stream().allMatch(start::satisfies)) {
      incumbent.offer(start);
    }
    try {
      search.accept(incumbent);
    } catch (Budget.Spent e) {
      return incumbent.unfinished();
    }
    return incumbent.best == null ? new Outcome.Infeasible() : new Outcome.Optimal(incumbent.best);
  }

  /** Keeps a model of the hard clauses if it is better. */
  void offer(Model model) {
    long[] offered = problem.costs(model);
    if (best == null || Arrays.compare(offered, costs) < 0) {
      best = model;
      costs = offered;
    }
  }

  /** Records that one more level is solved, and returns its optimum. */
  long proveNextLevel() {
    return costs[provenLevels++];
  }

  private Outcome unfinished() {
    // A level that costs nothing needs no proof, once those above it have theirs.
    while (provenLevels < costs.length && costs[provenLevels] == 0) {
      provenLevels++;
    }
    if (best == null) {
      return new Outcome.Unknown();
    }
    return provenLevels == costs.length
        ? new Outcome.Optimal(best)
        : new Outcome.Feasible(best, provenLevels);
  }
}
