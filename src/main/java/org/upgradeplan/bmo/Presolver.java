package org.upgradeplan.bmo;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Shrinks a subproblem without changing its optimum.
 *
 * <ol>
 *   <li>Unit propagation runs over the clauses, the equalities and the upper bound.
 *   <li>Every other variable takes its favourite value. Only a clause that is false then, or true
 *       only through <em>contested</em> variables, contests its own. The rest keep their values,
 *       which cost nothing and satisfy every clause that they occur in.
 *   <li>The contested variables fall into {@link Part}s that share no constraint.
 * </ol>
 */
final class Presolver {
  private final Subproblem subproblem;
  private final Propagator forced;
  private final BitSet values = new BitSet();

  /** For each contested variable, another of its part, or itself for one of them; else 0. */
  private final int[] links;

  Presolver(Subproblem subproblem) {
    this.subproblem = subproblem;
    forced = new Propagator(subproblem.variables(), subproblem.clauses().size());
    subproblem.clauses().forEach(forced::add);
    links = new int[subproblem.variables() + 1];
  }

  /** Fixes the forced variables; false if that shows that there is no solution. */
  boolean propagate() {
    BigInteger upperBound = subproblem.upperBound();
    int fixed = -1;
    boolean consistent = forced.propagateRoot();
    while (consistent && fixed < forced.trailSize()) {
      fixed = forced.trailSize();
      consistent =
          upperBound == null || limit(subproblem.objective(), upperBound.subtract(BigInteger.ONE));
      for (Subproblem.Equality equality : subproblem.equalities()) {
        consistent = consistent && limit(equality.sum(), equality.total());
      }
    }
    return consistent;
  }

  /** Returns the parts that are left to search. They write their solutions into {@link #model}. */
  List<Part> split(Budget budget) {
    for (int variable = 1; variable < links.length; variable++) {
      values.set(
          variable,
          isOpen(variable) ? subproblem.favourite(variable) > 0 : forced.isTrue(variable));
    }
    Map<Integer, Part> parts = new LinkedHashMap<>();
    List<int[]> contested = contest();
    for (int[] clause : contested) {
      partOf(clause[0], parts, budget).addClause(clause);
    }
    for (Subproblem.Equality equality : subproblem.equalities()) {
      int[] open = open(equality.sum().literals());
      if (open.length > 0) {
        BigInteger rest = equality.total().subtract(equality.sum().value(forced::isTrue));
        partOf(open[0], parts, budget).addEquality(open, equality.sum(), rest);
      }
    }
    return new ArrayList<>(parts.values());
  }

  /** Returns the present values, which are a solution once every part has found one. */
  Model model() {
    return new Model((BitSet) values.clone());
  }

  /** Falsifies each literal that would take a sum past a bound, and propagates. */
  private boolean limit(Sum sum, BigInteger most) {
    BigInteger slack = most.subtract(sum.value(forced::isTrue));
    for (int literal : sum.literals()) {
      if (isOpen(literal) && sum.weightOf(literal).compareTo(slack) > 0) {
        forced.add(-literal);
      }
    }
    return slack.signum() >= 0 && forced.propagateRoot();
  }

  /** Returns what is open of the clauses that the uncontested variables do not satisfy. */
  private List<int[]> contest() {
    IntList doubtful = new IntList();
    for (int clause = 0; clause < subproblem.clauses().size(); clause++) {
      doubtful.add(clause);
    }
    for (Subproblem.Equality equality : subproblem.equalities()) {
      link(open(equality.sum().literals()), doubtful);
    }
    List<int[]> contested = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int i = 0; i < doubtful.size(); i++) {
      int[] clause = forced.clause(doubtful.get(i));
      if (!taken.get(doubtful.get(i)) && !isSettled(clause)) {
        taken.set(doubtful.get(i));
        int[] open = open(clause);
        contested.add(open);
        link(open, doubtful);
      }
    }
    return contested;
  }

  private boolean isSettled(int[] clause) {
    for (int literal : clause) {
      if (links[Math.abs(literal)] == 0 && values.get(Math.abs(literal)) == (literal > 0)) {
        return true;
      }
    }
    return false;
  }

  /** Puts variables into one part, and casts doubt on the clauses that relied on their values. */
  private void link(int[] literals, IntList doubtful) {
    for (int literal : literals) {
      int variable = Math.abs(literal);
      if (links[variable] == 0) {
        links[variable] = variable;
        forced.clausesWith(subproblem.favourite(variable), doubtful);
      }
      int leader = leaderOf(literals[0]);
      links[leaderOf(variable)] = leader;
    }
  }

  private int leaderOf(int literal) {
    int leader = Math.abs(literal);
    for (; links[leader] != leader; leader = links[leader]) {
      links[leader] = links[links[leader]];
    }
    return leader;
  }

  private Part partOf(int literal, Map<Integer, Part> parts, Budget budget) {
    return parts.computeIfAbsent(leaderOf(literal), leader -> new Part(subproblem, values, budget));
  }

  private int[] open(int[] literals) {
    return Arrays.stream(literals).filter(this::isOpen).toArray();
  }

  private boolean isOpen(int literal) {
    return !forced.isTrue(literal) && !forced.isFalse(literal);
  }
}
