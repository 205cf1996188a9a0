package org.upgradeplan.bmo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PropagatorTest {
  private static final int VARIABLES = 60;

  /** Trails both short and long are undone, so the root is reached by walking and by copying. */
  @Test
  void agreesWithPlainUnitPropagationWhateverCameBefore() {
    int conflicts = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      Propagator propagator = new Propagator(VARIABLES, 8);
      List<int[]> clauses = new ArrayList<>();
      for (int round = 0; round < 60; round++) {
        for (int added = random.nextInt(8); added > 0; added--) {
          int[] clause = clause(random, random.nextInt(40) == 0 ? 1 : 2 + random.nextInt(3));
          clauses.add(clause);
          propagator.add(clause);
        }
        boolean holds = propagator.propagateRoot();
        assertEquals(consequences(clauses), holds ? trailOf(propagator) : null, "seed " + seed);
        if (!holds) {
          break;
        }
        List<int[]> assumed = new ArrayList<>(clauses);
        for (int literal : clause(random, random.nextInt(round % 2 == 0 ? 3 : 40))) {
          if (holds && propagator.isOpen(literal)) {
            assumed.add(new int[] {literal});
            holds = propagator.assume(literal);
          }
        }
        assertEquals(consequences(assumed), holds ? trailOf(propagator) : null, "seed " + seed);
        conflicts += holds ? 0 : 1;
        propagator.backtrackToRoot();
      }
    }
    assertTrue(conflicts > 100, "assumptions failed often enough to matter");
  }

  private static int[] clause(Random random, int size) {
    return random
        .ints(1, VARIABLES + 1)
        .distinct()
        .limit(size)
        .map(variable -> random.nextBoolean() ? variable : -variable)
        .toArray();
  }

  private static Set<Integer> trailOf(Propagator propagator) {
    return new TreeSet<>(
        IntStream.range(0, propagator.trailSize()).mapToObj(propagator::trailAt).toList());
  }

  /** Returns the literals that unit propagation makes true, or null on a conflict. */
  private static Set<Integer> consequences(List<int[]> clauses) {
    Set<Integer> known = new TreeSet<>();
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int[] clause : clauses) {
        int[] open = Arrays.stream(clause).filter(literal -> !known.contains(-literal)).toArray();
        if (open.length == 0) {
          return null;
        }
        grew |= open.length == 1 && known.add(open[0]);
      }
    }
    return known;
  }
}
