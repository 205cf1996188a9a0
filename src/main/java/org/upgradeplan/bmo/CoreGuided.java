package org.upgradeplan.bmo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Core-guided search (OLL), one level at a time, each hardened before the next.
 *
 * <p>A round assumes every soft literal. Each set of them that cannot hold together, a core, raises
 * the lower bound. Most cores come from propagation alone; only when that finds none does Sat4j
 * search the {@link Residue}. Cores are relaxed as late as possible, so disjoint ones come first. A
 * level is proven when a model meets its lower bound.
 */
final class CoreGuided implements Algorithm {
  /** How long to look for one last model once the budget is spent. */
  private static final Duration GRACE = Duration.ofMillis(250);

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    return new Search(problem, budget).run();
  }

  private static final class Search {
    private final Problem problem;
    private final Budget budget;
    private final Propagator propagator;
    private final Residue residue;

    /** The levels before this one are proven, and {@code best} is optimal on them. */
    private int level;

    private @Nullable Model best;

    Search(Problem problem, Budget budget) {
      this.problem = problem;
      this.budget = budget;
      propagator = new Propagator(problem.variables(), problem.hard().size());
      residue = new Residue(propagator, problem.start());
    }

    Outcome run() {
      for (int[] clause : problem.hard()) {
        propagator.add(clause);
      }
      try {
        while (level < problem.levels().size()) {
          if (!minimise(problem.levels().get(level))) {
            return infeasible();
          }
          level++;
        }
        if (best == null && !minimise(new Level("", List.of()))) {
          return infeasible();
        }
        return new Outcome.Optimal(requireNonNull(best));
      } catch (Budget.Spent e) {
        settle();
        return best == null ? new Outcome.Unknown() : new Outcome.Feasible(best, level);
      }
    }

    /** With the budget gone, greedily takes every soft clause that propagation lets through. */
    private void settle() {
      propagator.backtrackToRoot();
      if (!propagator.propagateRoot()) {
        return;
      }
      Budget grace = Budget.of(GRACE);
      for (Level open : problem.levels().subList(level, problem.levels().size())) {
        for (SoftClause clause : open.clauses()) {
          if (!grace.isSpent()) {
            assumeAny(clause.literals());
          }
        }
      }
      if (!complete(grace) && best == null) {
        complete(Budget.of(GRACE));
      }
    }

    private void assumeAny(int[] clause) {
      int mark = propagator.trailSize();
      for (int literal : clause) {
        if (propagator.isTrue(literal)) {
          return;
        }
      }
      for (int literal : clause) {
        if (!propagator.isFalse(literal) && propagator.assume(literal)) {
          return;
        }
        propagator.backtrack(mark);
      }
    }

    /** Returns whether the assumptions extend to a model in time, and then withdraws them. */
    private boolean complete(Budget grace) {
      try {
        boolean found = residue.search(Component.Blame.LITERALS, grace).isEmpty();
        if (found) {
          keepBetter(residue.model(problem.variables()));
        }
        return found;
      } catch (Budget.Spent e) {
        return false;
      } finally {
        propagator.backtrackToRoot();
      }
    }

    private Outcome infeasible() {
      if (best != null) {
        throw new IllegalStateException("hardening a level cut off every model");
      }
      return new Outcome.Infeasible();
    }

    /** Proves and hardens one level; false if the hard clauses have no model. */
    private boolean minimise(Level current) {
      budget.spendOn("minimising " + current.name());
      if (!propagator.propagateRoot()) {
        return false;
      }
      Objective objective = new Objective(current, propagator);
      long upperBound = best == null ? Long.MAX_VALUE : current.cost(best);
      long stratum = objective.stratumBelow(Long.MAX_VALUE);
      while (best == null || objective.lowerBound() < upperBound) {
        budget.check();
        if (!propagator.propagateRoot()) {
          return false;
        }
        List<int[]> cores = cores(objective.assumptions(stratum));
        for (int[] core : cores) {
          if (core.length == 0) {
            return false;
          }
          objective.pay(core);
        }
        if (cores.isEmpty()) {
          upperBound = current.cost(keepBetter(residue.model(problem.variables())));
          if (!objective.relax()) {
            stratum = objective.stratumBelow(stratum);
          }
          objective.harden(upperBound - objective.lowerBound());
        }
      }
      objective.relax();
      objective.harden(0);
      return true;
    }

    /** Returns cores, smallest first, or none if the residue now holds a model. */
    private List<int[]> cores(int[] assumptions) {
      List<int[]> cores = coresByPropagation(assumptions);
      if (cores.isEmpty()) {
        for (Component failed : residue.search(Component.Blame.LITERALS, budget)) {
          for (int[] cause : failed.causes(Integer.MAX_VALUE)) {
            cores.add(propagator.assumptionsBehind(cause));
          }
        }
      }
      propagator.backtrackToRoot();
      cores.sort((a, b) -> a.length - b.length);
      return cores;
    }

    /**
     * Assumes each literal in turn. A core that overlaps an earlier one is mostly useless, so the
     * round ends once such cores have cost more propagation than starting again would.
     */
    private List<int[]> coresByPropagation(int[] assumptions) {
      List<int[]> cores = new ArrayList<>();
      BitSet blamed = new BitSet();
      int wasted = 0;
      for (int i = 0; i < assumptions.length && wasted <= propagator.trailSize(); i++) {
        int literal = assumptions[i];
        int mark = propagator.trailSize();
        int[] core;
        if (propagator.isFalse(literal)) {
          int[] others = propagator.assumptionsBehind(new int[] {literal});
          core = Arrays.copyOf(others, others.length + 1);
          core[others.length] = literal;
        } else if (propagator.isTrue(literal) || propagator.assume(literal)) {
          continue;
        } else {
          core = propagator.assumptionsBehind(propagator.clause(propagator.conflict()));
          budget.check();
        }
        cores.add(core);
        wasted += blame(core, blamed) ? propagator.trailSize() - mark : 0;
        propagator.backtrack(mark);
      }
      return cores;
    }

    /** Marks the variables of a core, and returns whether any was marked already. */
    private static boolean blame(int[] core, BitSet blamed) {
      boolean overlaps = false;
      for (int literal : core) {
        overlaps |= blamed.get(Math.abs(literal));
        blamed.set(Math.abs(literal));
      }
      return overlaps;
    }

    private Model keepBetter(Model model) {
      if (best == null || isBetter(model, best)) {
        best = model;
      }
      return best;
    }

    private boolean isBetter(Model model, Model other) {
      for (Level open : problem.levels().subList(level, problem.levels().size())) {
        long gain = open.cost(other) - open.cost(model);
        if (gain != 0) {
          return gain > 0;
        }
      }
      return false;
    }
  }
}
