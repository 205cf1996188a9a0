package org.upgradeplan.bmo;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * An independent part of a subproblem, in a solver of its own. There each variable stands for "not
 * at its favourite value", so false is both the free value and the one to try first.
 */
final class Part {
  private final Subproblem subproblem;
  private final BitSet values;
  private final PbSolver solver;
  private final Sum objective = new Sum();
  private final Map<Integer, Integer> localByVariable = new HashMap<>();

  /** The subproblem's literal for each of the solver's variables, from 1. */
  private final IntList departures = new IntList();

  /** Starts an empty part, which writes its solutions into {@code values}. */
  Part(Subproblem subproblem, BitSet values, Budget budget) {
    this.subproblem = subproblem;
    this.values = values;
    solver = new PbSolver(budget);
  }

  void addClause(int[] literals) {
    solver.addClause(Arrays.stream(literals).map(this::local).toArray());
  }

  /** Requires the weights that a sum gives to some of its literals to add up to a total. */
  void addEquality(int[] literals, Sum weights, BigInteger total) {
    Sum sum = new Sum();
    for (int literal : literals) {
      sum.add(local(literal), weights.weightOf(literal));
    }
    solver.addExactly(sum, total);
  }

  PbSolver solver() {
    return solver;
  }

  /** Returns this part's share of the objective, over the solver's variables. */
  Sum objective() {
    return objective;
  }

  /** Makes the solver's last model this part's solution. */
  void keepModel() {
    for (int i = 0; i < departures.size(); i++) {
      int literal = departures.get(i);
      values.set(Math.abs(literal), solver.isTrue(i + 1) == (literal > 0));
    }
  }

  private int local(int literal) {
    int local = localByVariable.computeIfAbsent(Math.abs(literal), this::newLocal);
    return literal == departures.get(local - 1) ? local : -local;
  }

  private int newLocal(int variable) {
    int departure = -subproblem.favourite(variable);
    int local = solver.newVariable();
    departures.add(departure);
    objective.add(local, subproblem.objective().weightOf(departure));
    return local;
  }
}
