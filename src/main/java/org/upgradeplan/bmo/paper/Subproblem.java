package org.upgradeplan.bmo.paper;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.bmo.engine.WeightedClauses;

/**
 * A problem with a single objective.
 *
 * @param start where a search may begin
 * @param equalities those that hold earlier levels at their optimum; a MaxSAT problem has none
 * @param top more than the optimum costs, and than any soft clause weighs
 */
public record Subproblem(
    int variables,
    Model start,
    List<int[]> hard,
    List<Equality> equalities,
    WeightedClauses soft,
    BigInteger top) {

  /** Returns the MaxSAT problem whose optimum is that of all levels. */
  public static Subproblem whole(Problem problem) {
    return whole(problem, Weights.of(problem));
  }

  /** Does the same with other weights than the least. */
  public static Subproblem whole(Problem problem, Weights weights) {
    return maxSat("the weighted sum", problem, weights);
  }

  /** Returns the MaxSAT problem over as many of the first levels as have a weight. */
  static Subproblem maxSat(String name, Problem problem, Weights weights) {
    List<int[]> hard = new ArrayList<>(problem.hard());
    WeightedClauses soft = new WeightedClauses(name);
    for (int level = 0; level < weights.levels().size(); level++) {
      for (SoftClause clause : problem.levels().get(level).clauses()) {
        BigInteger weight = weights.weigh(level, clause);
        if (weight.compareTo(weights.hard()) < 0) {
          soft.add(weight, clause.literals());
        } else {
          hard.add(clause.literals());
        }
      }
    }
    return new Subproblem(
        problem.variables(), problem.start(), hard, List.of(), soft, weights.hard());
  }

  /**
   * Returns this as a pseudo-Boolean problem, whose soft clauses are all "not x" for different
   * variables. Each other clause turns hard, with a new <em>relaxation variable</em> that waives
   * it.
   */
  public Subproblem relaxed() {
    List<int[]> clauses = new ArrayList<>(hard);
    Map<Integer, BigInteger> costs = new TreeMap<>();
    int last = variables;
    for (int i = 0; i < soft.size(); i++) {
      int[] clause = soft.clause(i);
      if (clause.length == 1 && clause[0] < 0) {
        costs.merge(-clause[0], soft.weight(i), BigInteger::add);
      } else {
        int[] waivable = Arrays.copyOf(clause, clause.length + 1);
        waivable[clause.length] = ++last;
        clauses.add(waivable);
        costs.put(last, soft.weight(i));
      }
    }
    WeightedClauses sum = new WeightedClauses(soft.name());
    costs.forEach((variable, weight) -> sum.add(weight, -variable));
    return new Subproblem(last, start, clauses, equalities, sum, top);
  }

  /** Returns these constraints with one level of the problem to minimise. */
  Subproblem minimising(WeightedClauses level, BigInteger levelTop) {
    return new Subproblem(variables, start, hard, equalities, level, levelTop);
  }

  /** Returns a {@link #relaxed} problem with one more equality, which holds its sum at a cost. */
  Subproblem heldAt(BigInteger cost) {
    List<Equality> more = new ArrayList<>(equalities);
    more.add(new Equality(soft, cost));
    return new Subproblem(variables, start, hard, more, soft, top);
  }
}
