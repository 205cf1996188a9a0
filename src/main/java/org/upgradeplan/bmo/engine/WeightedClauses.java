package org.upgradeplan.bmo.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;

/** Something to minimise: the total weight of the false clauses. Weights may be of any size. */
public final class WeightedClauses {
  private final String name;
  private int[][] clauses = new int[16][];
  private BigInteger[] weights = new BigInteger[16];
  private int size;

  /** Starts with no clauses; the name is for display. */
  public WeightedClauses(String name) {
    this.name = name;
  }

  /** Returns the levels of a problem, most important first. */
  public static List<WeightedClauses> levelsOf(Problem problem) {
    List<WeightedClauses> levels = new ArrayList<>();
    for (Level level : problem.levels()) {
      WeightedClauses weighted = new WeightedClauses(level.name());
      for (SoftClause clause : level.clauses()) {
        weighted.add(BigInteger.valueOf(clause.weight()), clause.literals());
      }
      levels.add(weighted);
    }
    return levels;
  }

  /** Adds a clause, unless it weighs nothing. */
  public void add(BigInteger weight, int... literals) {
    if (size == clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    if (weight.signum() > 0) {
      clauses[size] = literals;
      weights[size++] = weight;
    }
  }

  public String name() {
    return name;
  }

  public int size() {
    return size;
  }

  public int[] clause(int index) {
    return clauses[index];
  }

  public BigInteger weight(int index) {
    return weights[index];
  }

  /** Returns the total weight of the clauses that a model leaves false. */
  public BigInteger cost(Model model) {
    BigInteger cost = BigInteger.ZERO;
    for (int i = 0; i < size; i++) {
      if (!model.satisfies(clauses[i])) {
        cost = cost.add(weights[i]);
      }
    }
    return cost;
  }
}
