package org.upgradeplan.exchange;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.text.Labels;

/**
 * A weighted MaxSAT problem, cut into the levels that its weights imply.
 *
 * <p>From the heaviest weight down, a level ends as soon as its <em>unit</em>, the greatest common
 * divisor of its weights, outweighs all lighter clauses together: its cost moves in whole units, so
 * nothing below can make up for one. With one weight per level, this is the paper's equation 3.
 */
public final class Wcnf {
  private final Problem problem;
  private final List<BigInteger> units = new ArrayList<>();

  Wcnf(String file, int variables, List<int[]> hard, NavigableMap<BigInteger, List<int[]>> soft) {
    Problem.Builder builder = Problem.builder();
    BitSet wanted = new BitSet();
    soft.values().stream()
        .flatMap(List::stream)
        .filter(clause -> clause.length == 1)
        .forEach(clause -> wanted.set(Math.abs(clause[0]), clause[0] > 0));
    for (int variable = 1; variable <= variables; variable++) {
      builder.newVariable(wanted.get(variable));
    }
    hard.forEach(builder::addHard);

    NavigableMap<BigInteger, List<int[]>> rest = soft;
    BigInteger lighter = total(soft);
    BigInteger unit = ZERO;
    for (BigInteger weight : soft.descendingKeySet()) {
      unit = unit.gcd(weight);
      lighter = lighter.subtract(total(soft.subMap(weight, true, weight, true)));
      if (unit.compareTo(lighter) > 0) {
        builder.addLevel(level(file, rest.tailMap(weight, true), unit));
        units.add(unit);
        rest = rest.headMap(weight, false);
        unit = ZERO;
      }
    }
    problem = builder.build();
  }

  public Problem problem() {
    return problem;
  }

  /** Returns an outcome in the MaxSAT Evaluation's format, with a comment on each level. */
  public String answer(Outcome outcome) {
    if (outcome instanceof Outcome.Optimal optimal) {
      return answer("OPTIMUM FOUND", optimal.model(), units.size());
    } else if (outcome instanceof Outcome.Feasible feasible) {
      return answer("SATISFIABLE", feasible.model(), feasible.provenLevels());
    }
    return outcome instanceof Outcome.Infeasible ? "s UNSATISFIABLE\n" : "s UNKNOWN\n";
  }

  private String answer(String status, Model model, int provenLevels) {
    StringBuilder text = new StringBuilder();
    BigInteger total = ZERO;
    long[] costs = problem.costs(model);
    for (int i = 0; i < costs.length; i++) {
      Level level = problem.levels().get(i);
      text.append("c " + level.name() + ": " + Labels.count(level.clauses().size(), "clause"));
      text.append(", cost " + costs[i] + " x " + units.get(i));
      text.append(i < provenLevels ? "\n" : ", unproven\n");
      total = total.add(units.get(i).multiply(BigInteger.valueOf(costs[i])));
    }
    text.append("o " + total + "\ns " + status + "\nv ");
    for (int variable = 1; variable <= problem.variables(); variable++) {
      text.append(model.isTrue(variable) ? '1' : '0');
    }
    return text.append('\n').toString();
  }

  private Level level(String file, Map<BigInteger, List<int[]>> byWeight, BigInteger unit) {
    if (total(byWeight).divide(unit).bitLength() >= Long.SIZE) {
      throw new InputException(
          file, "weights that form no hierarchy must add up to less than 2^63");
    }
    List<SoftClause> level = new ArrayList<>();
    byWeight.forEach(
        (weight, clauses) -> {
          long inUnits = weight.divide(unit).longValueExact();
          clauses.forEach(clause -> level.add(SoftClause.weighted(inUnits, clause)));
        });
    return new Level("level " + (units.size() + 1), level);
  }

  private static BigInteger total(Map<BigInteger, List<int[]>> byWeight) {
    return byWeight.entrySet().stream()
        .map(entry -> entry.getKey().multiply(BigInteger.valueOf(entry.getValue().size())))
        .reduce(ZERO, BigInteger::add);
  }
}
