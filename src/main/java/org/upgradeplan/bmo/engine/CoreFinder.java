package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;

/** Finds <em>cores</em>: sets of assumptions that no model satisfies together. */
final class CoreFinder {
  /** Shrinking cores takes longer than it saves on the levels that few rounds prove. */
  private static final int ROUNDS_WITHOUT_SHRINKING = 24;

  /** How often propagation is run again to shrink one core. */
  private static final int SHRINKING_PASSES = 20;

  private static final Comparator<int[]> SHORTEST_FIRST = (a, b) -> a.length - b.length;

  private final Propagator propagator;
  private final Residue residue;
  private final Budget budget;
  private int rounds;
  private long clausesInFailedComponents;
  private @Nullable LastingSolver lasting;

  CoreFinder(Propagator propagator, Residue residue, Budget budget) {
    this.propagator = propagator;
    this.residue = residue;
    this.budget = budget;
  }

  /** Returns cores, shortest first, or none if the residue now holds a model of the assumptions. */
  List<int[]> among(int[] assumptions) {
    List<int[]> cores = byPropagation(assumptions);
    if (cores.isEmpty() && clausesInFailedComponents > propagator.clauseCount()) {
      propagator.backtrackToRoot();
      return byLastingSolver(assumptions);
    } else if (cores.isEmpty()) {
      cores = byComponents();
    }
    propagator.backtrackToRoot();
    if (++rounds > ROUNDS_WITHOUT_SHRINKING) {
      cores.replaceAll(this::shrunk);
    }
    cores.sort(SHORTEST_FIRST);
    return cores;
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

  /** Searches what propagation has left open under the assumptions. */
  private List<int[]> byComponents() {
    List<int[]> cores = new ArrayList<>();
    residue.search(Component.Blame.LITERALS, SatSolver.UNLIMITED, budget);
    for (Component failed : residue.failed()) {
      clausesInFailedComponents += failed.clauseCount();
      for (int[] cause : failed.causes(Integer.MAX_VALUE)) {
        cores.add(propagator.assumptionsBehind(cause));
      }
    }
    return cores;
  }

  private List<int[]> byLastingSolver(int[] assumptions) {
    if (lasting == null) {
      lasting = new LastingSolver(propagator, residue, budget);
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
