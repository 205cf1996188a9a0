package org.upgradeplan.exchange.cudf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.exchange.cudf.CudfCriterion.Measure;
import org.upgradeplan.exchange.cudf.Property.Value;

/** One criterion as soft clauses. What it counts is always that some clause is false. */
final class CudfLevel {
  private final CudfCriterion criterion;
  private final CudfDocument document;
  private final CudfSlice slice;
  private final Circuit circuit;
  private final List<SoftClause> clauses = new ArrayList<>();

  /** For {@code aligned}: by the values of its two properties, literals for being in the set. */
  private final Map<Value, Map<Value, List<Integer>>> clusters = new LinkedHashMap<>();

  /** A reward is written as a cost for missing it. This is the total of all rewards. */
  private long rewards;

  private long totalWeight;

  /** Adds the criterion to the circuit, as its least important level. */
  CudfLevel(CudfCriterion criterion, CudfDocument document, CudfSlice slice, Circuit circuit) {
    this.criterion = criterion;
    this.document = document;
    this.slice = slice;
    this.circuit = circuit;
    for (CudfPackage candidate : slice.members()) {
      List<CudfPackage> absences = criterion.set().absencesTaking(candidate);
      if (!absences.isEmpty()) {
        measure(candidate, slice.variablesOf(absences));
      } else if (criterion.set().takesPresent(candidate, document)) {
        measure(candidate, new int[] {-slice.numberOf(candidate)});
      }
    }
    for (Map<Value, List<Integer>> cluster : clusters.values()) {
      if (cluster.size() > 1) {
        countBeyondTheFirst(cluster.values());
      }
    }
    circuit.addLevel(new Level(criterion.toString(), clauses));
  }

  /** Returns the criterion's value when its level costs so much. */
  long valueAt(long cost) {
    return criterion.sign() * (cost - rewards);
  }

  /** Measures a package that is in the set exactly if the clause {@code outside} is false. */
  private void measure(CudfPackage candidate, int[] outside) {
    if (criterion.measure() == Measure.UNSAT_RECOMMENDS) {
      for (List<Constraint> group : candidate.recommends) {
        countIfFalse(1, Circuit.with(outside, slice.variablesOf(document.meeting(group))));
      }
    } else if (criterion.measure() == Measure.ALIGNED) {
      clusters
          .computeIfAbsent(property(0, candidate), key -> new LinkedHashMap<>())
          .computeIfAbsent(property(1, candidate), key -> new ArrayList<>())
          .add(-circuit.or(outside));
    } else {
      countIfFalse(criterion.weightOf(candidate, document), outside);
    }
  }

  private void countBeyondTheFirst(Collection<List<Integer>> values) {
    int[] used =
        values.stream()
            .mapToInt(members -> circuit.or(members.stream().mapToInt(i -> i).toArray()))
            .toArray();
    int[] usedUpTo = circuit.runningOr(used);
    for (int i = 1; i < used.length; i++) {
      countIfFalse(1, -usedUpTo[i - 1], -used[i]);
    }
  }

  private void countIfFalse(long weight, int... clause) {
    long cost = criterion.sign() * weight;
    totalWeight += Math.abs(cost);
    if (totalWeight < 0) {
      throw new InputException("the values of " + criterion + " must add up to less than 2^63");
    } else if (cost > 0) {
      clauses.add(SoftClause.weighted(cost, clause));
    } else if (cost < 0) {
      rewards -= cost;
      clauses.add(SoftClause.weighted(-cost, -circuit.or(clause)));
    }
  }

  private Value property(int position, CudfPackage owner) {
    return document.valueOf(criterion.properties().get(position), owner);
  }
}
