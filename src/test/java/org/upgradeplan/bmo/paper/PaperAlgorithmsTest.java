package org.upgradeplan.bmo.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.CountedBudget;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.RandomProblems;
import org.upgradeplan.bmo.SoftClause;

class PaperAlgorithmsTest {
  private static final int SEEDS = Integer.getInteger("bmo.seeds", 600) / 10;
  private static final List<Function<Optimiser, Algorithm>> SEQUENCES =
      List.of(RescaledMaxSat::new, IterativePseudoBoolean::new);

  @Test
  void exampleTwoHasThePapersWeights() {
    assertEquals(weights(16, 8, 4, 1), Weights.of(exampleTwo()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "rsc", "ipb", "maxsat", "pb"})
  void exampleTwoHasThePapersOptimum(String name) {
    Model model = optimum(name, exampleTwo());
    assertArrayEquals(
        new int[] {1, 2, 5}, IntStream.rangeClosed(1, 5).filter(model::isTrue).toArray());
  }

  @Test
  void aSolvedLevelIsRescaledByItsOptimumAndNotItsSize() {
    Level three = exampleTwo().levels().get(2);
    assertEquals(weights(4, 1), RescaledMaxSat.rescaled(new long[] {}, three));
    assertEquals(weights(4, 4, 4, 1), RescaledMaxSat.rescaled(new long[] {0, 0}, three));
    assertEquals(weights(24, 12, 4, 1), RescaledMaxSat.rescaled(new long[] {1, 2}, three));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsc", "ipb", "maxsat", "pb"})
  void weightsMayExceedALong(String name) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = RandomProblems.generate(seed, 6, Integer.MAX_VALUE - 1);
      long[] optimum = RandomProblems.optimum(problem);
      if (optimum != null) {
        assertArrayEquals(optimum, problem.costs(optimum(name, problem)), "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsc", "ipb", "maxsat", "pb"})
  void agreesWithCoreBeyondTheReachOfBruteForce(String name) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = planted(seed);
      assertArrayEquals(
          problem.costs(optimum("core", problem)),
          problem.costs(optimum(name, problem)),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsc", "ipb", "maxsat", "pb"})
  void aSpentBudgetGivesAModelButNoProof(String name) {
    Problem problem = RandomProblems.pigeons(14);
    for (int checks : new int[] {0, 500}) {
      Budget budget = new CountedBudget(checks).budget();
      Outcome.Feasible feasible =
          assertInstanceOf(Outcome.Feasible.class, Algorithms.named(name).solve(problem, budget));
      assertEquals(0, feasible.provenLevels());
      assertTrue(problem.hard().stream().allMatch(feasible.model()::satisfies));
    }
  }

  @Test
  void aLaterLevelWithoutAModelIsABug() {
    for (Function<Optimiser, Algorithm> algorithm : SEQUENCES) {
      Optimiser denying = wrongFromTheSecondCall((subproblem, budget) -> new Outcome.Infeasible());
      assertThrows(
          IllegalStateException.class,
          () -> algorithm.apply(denying).solve(exampleTwo(), Budget.unlimited()));
    }
  }

  @Test
  void aModelThatBreaksAClauseOrGivesUpAnEarlierLevelIsABug() {
    for (Function<Optimiser, Algorithm> algorithm : SEQUENCES) {
      // Variable 1 alone breaks a dependency; 2 alone is the start, which misses the request.
      for (long bits : new long[] {1 << 1, 1 << 2}) {
        Outcome claim = new Outcome.Optimal(Model.of(BitSet.valueOf(new long[] {bits})));
        Optimiser lying = wrongFromTheSecondCall((subproblem, budget) -> claim);
        assertThrows(
            IllegalStateException.class,
            () -> algorithm.apply(lying).solve(exampleTwo(), Budget.unlimited()));
      }
    }
  }

  private static Optimiser wrongFromTheSecondCall(Optimiser wrong) {
    AtomicInteger calls = new AtomicInteger();
    return (subproblem, budget) ->
        (calls.getAndIncrement() == 0 ? Optimiser.ENGINE : wrong).minimise(subproblem, budget);
  }

  private static Model optimum(String name, Problem problem) {
    Outcome outcome = Algorithms.named(name).solve(problem, Budget.unlimited());
    Model model = assertInstanceOf(Outcome.Optimal.class, outcome).model();
    assertTrue(problem.hard().stream().allMatch(model::satisfies));
    return model;
  }

  private static Weights weights(long hard, long... levels) {
    return new Weights(
        LongStream.of(levels).mapToObj(BigInteger::valueOf).toList(), BigInteger.valueOf(hard));
  }

  private static Problem exampleTwo() {
    Problem.Builder problem = Problem.builder();
    IntStream.rangeClosed(1, 5).forEach(p -> problem.newVariable(p == 2));
    return problem
        .addHard(-1, 2)
        .addHard(-1, 5)
        .addHard(-1, -4)
        .addHard(-3, 2, 4)
        .addLevel(units(1))
        .addLevel(units(2))
        .addLevel(units(-3, -4, -5))
        .build();
  }

  private static Level units(int... literals) {
    return new Level("units", IntStream.of(literals).mapToObj(SoftClause::of).toList());
  }

  /** Fifty variables under clauses that all hold when every odd variable is true. */
  private static Problem planted(int seed) {
    Random random = new Random(seed);
    Problem.Builder problem = Problem.builder();
    IntStream.range(0, 50).forEach(i -> problem.newVariable(random.nextBoolean()));
    for (int i = 0; i < 110; i++) {
      problem.addHard(1 + 2 * random.nextInt(25), literal(random), literal(random));
    }
    for (int level = 0; level < 2 + seed % 3; level++) {
      List<SoftClause> clauses = new ArrayList<>();
      for (int i = 0; i < 25; i++) {
        clauses.add(SoftClause.weighted(1 + random.nextInt(1 + seed % 2 * 20), literal(random)));
      }
      problem.addLevel(new Level("level" + level, clauses));
    }
    return problem.build();
  }

  private static int literal(Random random) {
    return (1 + random.nextInt(50)) * (random.nextBoolean() ? 1 : -1);
  }
}
