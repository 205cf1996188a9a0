package org.upgradeplan.bmo.engine;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Outcome;

/**
 * Minimises levels one after another by OLL.
 *
 * <p>It assumes that every soft clause of a level holds. A set of them that cannot hold together, a
 * <em>core</em>, raises the lower bound, and is then <em>relaxed</em>: replaced by the wish that no
 * second member be false. The level is proven when a model costs no more than the lower bound. What
 * is still assumed then becomes hard, which leaves exactly the level's optimal models.
 */
public final class Search {
  private final int variables;
  private final Budget budget;
  private final Propagator propagator;
  private final Residue residue;

  /** Prepares one search, which looks for models near {@code start} first. */
  public Search(int variables, List<int[]> hard, Model start, Budget budget) {
    this.variables = variables;
    this.budget = budget;
    propagator = new Propagator(variables, hard.size());
    residue = new Residue(propagator, start);
    for (int[] clause : hard) {
      propagator.add(clause);
    }
  }

  /** Adds a limit that every model must keep. */
  public void require(Limit limit) {
    residue.add(limit);
    // The propagator knows no limits, so it is told of the literals that are too heavy for this.
    propagator.propagateRoot();
    BigInteger slack = limit.slack(propagator::isTrue);
    for (int i = 0; i < limit.literals().length; i++) {
      if (propagator.isOpen(limit.literals()[i]) && limit.weight(i).compareTo(slack) > 0) {
        propagator.add(-limit.literals()[i]);
      }
    }
  }

  /** Searches until the levels, most important first, are all proven or the budget is spent. */
  public Outcome minimise(List<WeightedClauses> levels) {
    Incumbent incumbent = new Incumbent(levels);
    try {
      for (WeightedClauses level : levels) {
        if (!prove(level, incumbent)) {
          return incumbent.infeasible();
        }
        incumbent.prove(incumbent.provenLevels() + 1);
      }
      if (levels.isEmpty() && !prove(new WeightedClauses("nothing"), incumbent)) {
        return incumbent.infeasible();
      }
    } catch (OutOfBudget e) {
      Greedy greedy = new Greedy(propagator, residue);
      if (greedy.satisfy(levels.subList(incumbent.provenLevels(), levels.size()))
          || (incumbent.best() == null && greedy.satisfy(List.of()))) {
        incumbent.offer(residue.model(variables));
      }
    }
    return incumbent.outcome();
  }

  /** Finds a level's optimum and makes it hard; false if the constraints have no model. */
  private boolean prove(WeightedClauses level, Incumbent incumbent) {
    budget.spendOn("minimising " + level.name());
    if (!propagator.propagateRoot()) {
      return false;
    }
    Objective objective = new Objective(level, propagator);
    CoreFinder finder = new CoreFinder(propagator, residue, budget);
    Model known = incumbent.best();
    BigInteger upperBound = known == null ? null : level.cost(known);
    while (upperBound == null || objective.lowerBound().compareTo(upperBound) < 0) {
      OutOfBudget.check(budget);
      if (!propagator.propagateRoot()) {
        return false;
      }
      List<int[]> cores = finder.among(objective.assumptions());
      for (int[] core : cores) {
        if (core.length == 0) {
          return false;
        }
        objective.pay(core);
      }
      if (cores.isEmpty()) {
        incumbent.offer(residue.model(variables));
        upperBound = level.cost(requireNonNull(incumbent.best()));
        if (!objective.relax()) {
          objective.admitLighterTerms();
        }
        objective.harden(upperBound);
      }
    }
    objective.relax();
    objective.harden(upperBound);
    return true;
  }
}
