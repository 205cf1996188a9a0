package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded small problems, and their optima by trying every assignment. */
final class RandomProblems {
  private RandomProblems() {}

  static Problem generate(long seed, int levels, int heaviestWeight) {
    Random random = new Random(seed);
    int variables = 3 + random.nextInt(10);
    Problem.Builder problem = Problem.builder();
    for (int i = 0; i < variables; i++) {
      problem.newVariable(random.nextBoolean());
    }
    for (int i = random.nextInt(3 * variables); i > 0; i--) {
      problem.addHard(clause(random, variables, 2 + random.nextInt(2)));
    }
    for (int level = 0; level < levels; level++) {
      List<SoftClause> clauses = new ArrayList<>();
      for (int i = random.nextInt(2 * variables); i > 0; i--) {
        int length = random.nextInt(20) == 0 ? 0 : random.nextBoolean() ? 1 : 1 + random.nextInt(3);
        clauses.add(
            SoftClause.weighted(
                1 + random.nextInt(heaviestWeight), clause(random, variables, length)));
      }
      problem.addLevel(new Level("level" + level, clauses));
    }
    return problem.build();
  }

  /** Returns the least costs, or null if the hard clauses have no model. */
  static long[] optimum(Problem problem) {
    long[] best = null;
    for (long bits = 0; bits < 1L << problem.variables(); bits++) {
      Model model = new Model(BitSet.valueOf(new long[] {bits << 1}));
      if (problem.hard().stream().allMatch(model::satisfies)
          && (best == null || Arrays.compare(problem.costs(model), best) < 0)) {
        best = problem.costs(model);
      }
    }
    return best;
  }

  /**
   * Returns the request to seat one more pigeon than there are holes, which no search proves soon.
   */
  static Problem pigeons(int holes) {
    Problem.Builder problem = Problem.builder();
    int[][] seats = new int[holes + 1][holes];
    List<SoftClause> seated = new ArrayList<>();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 0; hole < holes; hole++) {
        seats[pigeon][hole] = problem.newVariable();
        for (int other = 0; other < pigeon; other++) {
          problem.addHard(-seats[pigeon][hole], -seats[other][hole]);
        }
      }
      seated.add(SoftClause.of(seats[pigeon]));
    }
    return problem.addLevel(new Level("unseated", seated)).build();
  }

  /** Repeated and opposite literals are left in on purpose. */
  private static int[] clause(Random random, int variables, int length) {
    return IntStream.generate(
            () -> (1 + random.nextInt(variables)) * (random.nextBoolean() ? 1 : -1))
        .limit(length)
        .toArray();
  }
}
