package org.upgradeplan.bmo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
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
      Problem problem = RandomProblems.generate(seed, seed % 7, seed % 3 == 0 ? 40 : 1);
      long[] optimum = RandomProblems.optimum(problem);
      Outcome outcome = Algorithms.named(name).solve(problem, Budget.unlimited());
      if (optimum == null) {
        assertInstanceOf(Outcome.Infeasible.class, outcome, "seed " + seed);
      } else {
        Model model = assertInstanceOf(Outcome.Optimal.class, outcome, "seed " + seed).model();
        assertTrue(problem.hard().stream().allMatch(model::satisfies), "seed " + seed);
        assertArrayEquals(optimum, problem.costs(model), "seed " + seed);
      }
    }
  }

  @Test
  void aSpentBudgetGivesAGoodModelButNoProof() {
    Problem problem = RandomProblems.pigeons(14);
    Outcome outcome = Algorithms.named("core").solve(problem, Budget.of(Duration.ofMillis(50)));

    Outcome.Feasible feasible = assertInstanceOf(Outcome.Feasible.class, outcome);
    assertEquals(0, feasible.provenLevels());
    assertTrue(problem.hard().stream().allMatch(feasible.model()::satisfies));
    assertTrue(problem.costs(feasible.model())[0] >= 1);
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
}
