package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;

/**
 * Finds the <em>cores</em> of one level: sets of assumptions that no model satisfies together.
 *
 * <p>It starts in the hope that the level is <em>easy</em>: that propagation finds all cores, in a
 * few rounds. Then large searches can be avoided.
 */
final class CoreFinder {
  private static final int MOST_EASY_ROUNDS = 64;

  /** Shrinking cores takes longer than it saves on the levels that so few rounds prove. */
  private static final int ROUNDS_WITHOUT_SHRINKING = 10;

  /** Sat4j is quick on a {@link ResidualFormula} whose closure has at most this many clauses. */
  private static final int SMALL_CLOSURE = 2000;

  /** How often propagation is run again to shrink one core. */
  private static final int SHRINKING_PASSES = 5;

  private static final Comparator<int[]> SHORTEST_FIRST = (a, b) -> a.length - b.length;

  private final List<WeightedClauses> laterLevels;
  private final Propagator propagator;
  private final ResidualFormula residual;
  private final Budget budget;
  private int rounds;
  private long clausesInFailedComponents;
  private @Nullable IncrementalSolver lasting;

  CoreFinder(
      List<WeightedClauses> laterLevels,
      Propagator propagator,
      ResidualFormula residual,
      Budget budget) {
    this.laterLevels = laterLevels;
    this.propagator = propagator;
    this.residual = residual;
    this.budget = budget;
  }

  boolean seemsEasy() {
    return rounds < MOST_EASY_ROUNDS && clausesInFailedComponents == 0;
  }

  /**
   * Returns cores, shortest first, or none if the residual formula now holds a model of the
   * assumptions.
   */
  List<int[]> among(Objective objective) {
    rounds++;
    List<int[]> cores = byPropagation(objective.assumptions());
    boolean isLarge = cores.isEmpty() && isLargeButEasy();
    // With few assumptions the closure can be the whole problem. More of them make it smaller.
    while (isLarge && objective.canAssumeMore()) {
      propagator.backtrackToRoot();
      objective.assumeMoreWithoutModel();
      if (!propagator.propagateRoot()) {
        return List.of(new int[0]);
      }
      cores = byPropagation(objective.assumptions());
      isLarge = cores.isEmpty() && isLargeButEasy();
    }
    if (cores.isEmpty() && clausesInFailedComponents > propagator.clauseCount() / 4) {
      propagator.backtrackToRoot();
      return byLastingSolver(objective.assumptions());
    } else if (cores.isEmpty() && !(isLarge && findsModelAssumingLaterLevels())) {
      cores = byComponents();
    }
    propagator.backtrackToRoot();
    if (rounds > ROUNDS_WITHOUT_SHRINKING) {
      cores.replaceAll(this::shrunk);
    }
    cores.sort(SHORTEST_FIRST);
    return cores;
  }

  private boolean isLargeButEasy() {
    return seemsEasy() && residual.exceeds(SMALL_CLOSURE);
  }

  /**
   * Assumes each literal in turn. A core that overlaps an earlier one is mostly useless, so this
   * stops once such cores have cost more propagation than starting again would.
   */
  private List<int[]> byPropagation(int[] assumptions) {
    List<int[]> cores = new ArrayList<>();
    BitSet blamed = new BitSet();
    int wasted = 0;
    for (int i = 0; i < assumptions.length && wasted <= propagator.trailSize(); i++) {
      int mark = propagator.trailSize();
      int[] core = assume(assumptions[i]);
      if (core != null) {
        cores.add(core);
        wasted += blame(core, blamed) ? propagator.trailSize() - mark : 0;
        propagator.backtrack(mark);
      }
    }
    return cores;
  }

  /**
   * Also assumes what the later levels want, until the closure is small, and searches that. A model
   * found so is a model of the assumptions; a failure shows nothing.
   */
  private boolean findsModelAssumingLaterLevels() {
    int mark = propagator.trailSize();
    Greedy greedy = new Greedy(propagator);
    boolean isSmall = false;
    for (int i = 0; i < laterLevels.size() && !isSmall && greedy.assume(laterLevels.get(i)); i++) {
      OutOfBudget.check(budget);
      isSmall = !residual.exceeds(SMALL_CLOSURE);
    }
    boolean found =
        isSmall
            && residual.search(Component.Culprits.LITERALS, SatSolver.UNLIMITED, budget)
                == SatSolver.Satisfiability.SATISFIABLE;
    propagator.backtrack(mark);
    return found;
  }

  /** Searches what propagation has left open under the assumptions. */
  private List<int[]> byComponents() {
    List<int[]> cores = new ArrayList<>();
    residual.search(Component.Culprits.LITERALS, SatSolver.UNLIMITED, budget);
    for (Component failed : residual.failed()) {
      clausesInFailedComponents += failed.clauseCount();
      for (int[] cause : failed.causes(Integer.MAX_VALUE)) {
        cores.add(propagator.assumptionsBehind(cause));
      }
    }
    return cores;
  }

  private List<int[]> byLastingSolver(int[] assumptions) {
    if (lasting == null) {
      lasting = new IncrementalSolver(propagator, residual, budget);
    }
    int[] core = lasting.core(assumptions);
    return core == null ? List.of() : List.of(core);
  }

  /** Assumes a literal, and returns the core that this runs into, if any. */
  private int @Nullable [] assume(int literal) {
    if (propagator.isFalse(literal)) {
      int[] others = propagator.assumptionsBehind(new int[] {literal});
      int[] core = Arrays.copyOf(others, others.length + 1);
      core[others.length] = literal;
      return core;
    } else if (propagator.isTrue(literal) || propagator.assume(literal)) {
      return null;
    }
    OutOfBudget.check(budget);
    return propagator.assumptionsBehind(propagator.clause(propagator.conflict()));
  }

  /** Assumes a core in other orders, in which propagation may fail before all of it is used. */
  private int[] shrunk(int[] core) {
    int[] shortest = core;
    for (int pass = 1;
        pass <= Math.min(shortest.length, SHRINKING_PASSES) && shortest.length > 2;
        pass++) {
      OutOfBudget.check(budget);
      int[] found = null;
      for (int i = 0; i < shortest.length && found == null; i++) {
        found = assume(shortest[Math.floorMod(i - pass, shortest.length)]);
      }
      propagator.backtrackToRoot();
      if (found == null) {
        break;
      } else if (found.length < shortest.length) {
        shortest = found;
      }
    }
    return shortest;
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
}
