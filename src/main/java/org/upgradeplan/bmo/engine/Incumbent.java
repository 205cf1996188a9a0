package org.upgradeplan.bmo.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Outcome;

/**
 * The best model so far, and on how many levels it is proven. Every algorithm answers through it.
 */
public final class Incumbent {
  private final List<WeightedClauses> levels;
  private @Nullable Model best;
  private int provenLevels;

  /** Starts with no model for these levels, most important first. */
  public Incumbent(List<WeightedClauses> levels) {
    this.levels = levels;
  }

  /**
   * Keeps a model that is as good as the best on the proven levels, if it is better on the rest.
   */
  public void offer(Model model) {
    if (best == null || compareWithBest(model, provenLevels, levels.size()) < 0) {
      best = model;
    }
  }

  /** Compares a model with the best on a range of levels; negative if it is better. */
  public int compareWithBest(Model model, int fromLevel, int toLevel) {
    for (WeightedClauses level : levels.subList(fromLevel, toLevel)) {
      int order = level.cost(model).compareTo(level.cost(requireNonNull(best)));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  public @Nullable Model best() {
    return best;
  }

  public int provenLevels() {
    return provenLevels;
  }

  /** Records that no model is better on so many of the first levels. */
  public void prove(int firstLevels) {
    provenLevels = firstLevels;
  }

  /**
   * Returns the outcome of a search that found the constraints to have no model.
   *
   * @throws WrongAnswerException if a model is known, so that the search must be at fault
   */
  public Outcome infeasible() {
    if (best != null) {
      throw new WrongAnswerException("the search denies that there is a model, but one is known");
    }
    return new Outcome.Infeasible();
  }

  /** Returns what is known now. */
  public Outcome outcome() {
    if (best == null) {
      return new Outcome.Unknown();
    }
    // A level that costs nothing needs no proof, once those above it have theirs.
    int proven = provenLevels;
    while (proven < levels.size() && levels.get(proven).cost(best).signum() == 0) {
      proven++;
    }
    return proven == levels.size() ? new Outcome.Optimal(best) : new Outcome.Feasible(best, proven);
  }
}
