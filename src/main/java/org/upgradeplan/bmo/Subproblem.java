package org.upgradeplan.bmo;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem with a single objective, as the paper's algorithms hand them to a solver. */
final class Subproblem {
  /** The constraint {@code sum = total}. */
  record Equality(Sum sum, BigInteger total) {}

  private final Model start;
  private final List<int[]> clauses;
  private final List<Equality> equalities = new ArrayList<>();
  private int variables;
  private Sum objective = new Sum();
  private @Nullable BigInteger upperBound;

  /** Starts with the hard clauses of a problem, and nothing to minimise. */
  Subproblem(Problem problem) {
    start = problem.start();
    clauses = new ArrayList<>(problem.hard());
    variables = problem.variables();
  }

  /** Returns the MaxSAT problem over as many of the first levels as have a weight. */
  static Subproblem maxSat(Problem problem, Weights weights) {
    Subproblem maxSat = new Subproblem(problem);
    maxSat.upperBound = weights.hard();
    for (int level = 0; level < weights.levels().size(); level++) {
      for (SoftClause clause : problem.levels().get(level).clauses()) {
        int[] literals = clause.literals();
        int falsified = literals.length == 1 ? -literals[0] : maxSat.relax(clause);
        maxSat.charge(falsified, weights.weigh(level, clause));
      }
    }
    return maxSat;
  }

  /** Adds a clause with a new variable that waives it, and returns that variable. */
  int relax(SoftClause clause) {
    int[] relaxed = Arrays.copyOf(clause.literals(), clause.literals().length + 1);
    relaxed[relaxed.length - 1] = ++variables;
    clauses.add(relaxed);
    return variables;
  }

  /** Makes a literal cost a weight when it is true. */
  void charge(int literal, BigInteger weight) {
    objective.add(literal, weight);
  }

  /** Turns the objective into an equality, and starts an empty one. */
  void fixObjective(BigInteger total) {
    equalities.add(new Equality(objective, total));
    objective = new Sum();
  }

  int variables() {
    return variables;
  }

  List<int[]> clauses() {
    return clauses;
  }

  List<Equality> equalities() {
    return equalities;
  }

  Sum objective() {
    return objective;
  }

  /** Returns a cost that every solution must stay below, if there is one. */
  @Nullable BigInteger upperBound() {
    return upperBound;
  }

  /** Returns the literal of a variable that costs nothing or, if neither does, the starting one. */
  int favourite(int variable) {
    boolean isTrue =
        objective.weightOf(variable).signum() == 0
            && (objective.weightOf(-variable).signum() > 0 || start.isTrue(variable));
    return isTrue ? variable : -variable;
  }
}
