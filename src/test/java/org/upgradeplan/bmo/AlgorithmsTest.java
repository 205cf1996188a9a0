package org.upgradeplan.bmo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AlgorithmsTest {
  private static final int SEEDS = Integer.getInteger("bmo.seeds", 600);

  static List<String> algorithms() {
    return Algorithms.names();
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void agreesWithBruteForce(String name) {
    for (int seed = 0; seed < SEEDS; seed++) {
      check(name, RandomProblems.generate(seed, seed % 7, seed % 3 == 0 ? 40 : 1), seed);
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void agreesWithBruteForceWherePropagationFindsLittle(String name) {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      check(name, RandomProblems.dense(seed), seed);
    }
  }

  @Test
  void theWaysAroundALargeSearchLoseNoOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem small =
          seed % 4 == 0 ? RandomProblems.dense(seed / 4) : RandomProblems.generate(seed, 3, 40);
      // Copies change no optimum, but make every closure that is not tiny count as large.
      Problem.Builder large = small.toBuilder();
      for (int copies = 0; copies < 10_000 / (1 + small.hard().size()); copies++) {
        small.hard().forEach(large::addHard);
      }
      check("core", large.build(), RandomProblems.optimum(small), seed);
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void whereverTheBudgetEndsTheLevelsCalledProvenAreOptimal(String name) {
    int partlyProven = 0;
    for (int seed = 0; seed < SEEDS / 100; seed++) {
      Problem problem = RandomProblems.dense(seed);
      long[] optimum = RandomProblems.optimum(problem);
      CountedBudget whole = new CountedBudget(Long.MAX_VALUE);
      Algorithms.named(name).solve(problem, whole.budget());
      for (int checks = 0; checks < whole.checks(); checks++) {
        CountedBudget counted = new CountedBudget(checks);
        Outcome outcome = Algorithms.named(name).solve(problem, counted.budget());
        String where = "seed " + seed + " after " + checks + " checks";
        assertTrue(counted.checks() <= checks + problem.levels().size(), where);
        if (outcome instanceof Outcome.Feasible feasible) {
          assertBest(optimum, feasible.provenLevels(), feasible.model(), problem, where);
          partlyProven++;
        } else if (outcome instanceof Outcome.Optimal optimal) {
          assertBest(optimum, problem.levels().size(), optimal.model(), problem, where);
        } else {
          assertTrue(optimum == null || outcome instanceof Outcome.Unknown, where);
        }
      }
    }
    assertTrue(partlyProven > 0);
  }

  @Test
  void aSpentBudgetGivesAGoodModelButNoProof() {
    Problem problem = RandomProblems.pigeons(14);
    Outcome outcome = Algorithms.named("core").solve(problem, new CountedBudget(500).budget());

    Outcome.Feasible feasible = assertInstanceOf(Outcome.Feasible.class, outcome);
    assertEquals(0, feasible.provenLevels());
    assertTrue(problem.hard().stream().allMatch(feasible.model()::satisfies));
    // The search starts with all 15 pigeons unseated.
    assertArrayEquals(new long[] {1}, problem.costs(feasible.model()));
  }

  @Test
  void coresThatNeedASearchAreFound() {
    Problem problem = RandomProblems.pigeons(6);
    Outcome outcome = Algorithms.named("core").solve(problem, Budget.unlimited());
    assertArrayEquals(
        new long[] {1}, problem.costs(assertInstanceOf(Outcome.Optimal.class, outcome).model()));
  }

  @Test
  void anUnknownVariableIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Problem.builder().addHard(1));
  }

  private static void check(String name, Problem problem, int seed) {
    check(name, problem, RandomProblems.optimum(problem), seed);
  }

  private static void check(String name, Problem problem, long[] optimum, int seed) {
    Outcome outcome = Algorithms.named(name).solve(problem, Budget.unlimited());
    String where = "seed " + seed;
    if (optimum == null) {
      assertInstanceOf(Outcome.Infeasible.class, outcome, where);
    } else {
      Model model = assertInstanceOf(Outcome.Optimal.class, outcome, where).model();
      assertBest(optimum, optimum.length, model, problem, where);
    }
  }

  private static void assertBest(
      long[] optimum, int levels, Model model, Problem problem, String where) {
    assertTrue(problem.hard().stream().allMatch(model::satisfies), where);
    assertArrayEquals(
        Arrays.copyOf(optimum, levels), Arrays.copyOf(problem.costs(model), levels), where);
  }
}
