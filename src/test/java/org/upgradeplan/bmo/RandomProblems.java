package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded small problems, and their optima by trying every assignment. */
public final class RandomProblems {
  private RandomProblems() {}

  public static Problem generate(long seed, int levels, int heaviestWeight) {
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

  /**
   * Returns long hard clauses, nearly as many as can hold together, and soft ones on a few of the
   * variables. Assuming those leaves the rest open, so that cores take a search.
   */
  static Problem dense(long seed) {
    Random random = new Random(seed);
    int variables = 14;
    Problem.Builder problem = Problem.builder();
    for (int i = 0; i < variables; i++) {
      problem.newVariable(random.nextBoolean());
    }
    for (int i = 0; i < 250; i++) {
      int[] chosen = random.ints(1, variables + 1).distinct().limit(5).toArray();
      problem.addHard(Arrays.stream(chosen).map(v -> random.nextBoolean() ? v : -v).toArray());
    }
    for (int level = 0; level < 1 + seed % 3; level++) {
      List<SoftClause> clauses = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        int weight = seed % 2 == 0 ? 1 : 1 + random.nextInt(1000);
        clauses.add(SoftClause.weighted(weight, clause(random, variables, 1 + i / 7)));
      }
      problem.addLevel(new Level("level" + level, clauses));
    }
    return problem.build();
  }

  /** Returns the least costs, or null if the hard clauses have no model. */
  public static long[] optimum(Problem problem) {
    long[] best = null;
    long[] positive = problem.hard().stream().mapToLong(clause -> mask(clause, 1)).toArray();
    long[] negative = problem.hard().stream().mapToLong(clause -> mask(clause, -1)).toArray();
    for (long bits = 0; bits < 2L << problem.variables(); bits += 2) {
      int met = 0;
      while (met < positive.length && ((bits & positive[met]) | (~bits & negative[met])) != 0) {
        met++;
      }
      if (met == positive.length) {
        long[] costs = problem.costs(Model.of(BitSet.valueOf(new long[] {bits})));
        best = best == null || Arrays.compare(costs, best) < 0 ? costs : best;
      }
    }
    return best;
  }

  /** Returns a bit for each variable that a clause has with this sign. */
  private static long mask(int[] clause, int sign) {
    return Arrays.stream(clause)
        .filter(literal -> literal * sign > 0)
        .mapToLong(literal -> 1L << Math.abs(literal))
        .reduce(0, (a, b) -> a | b);
  }

  /**
   * Returns the request to seat one more pigeon than there are holes, which no search proves soon.
   */
  public static Problem pigeons(int holes) {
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
