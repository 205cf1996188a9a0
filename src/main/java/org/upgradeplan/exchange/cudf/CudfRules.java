package org.upgradeplan.exchange.cudf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.upgradeplan.exchange.cudf.CudfDocument.Supply;

/** Writes the hard clauses of a document. Variable {@code i} is the slice's package number i. */
final class CudfRules {
  /** A conflict with more packages than this is written through gates that its owners share. */
  private static final int MOST_PAIRS = 16;

  /** Many packages that others conflict with, in a number of clauses that grows only linearly. */
  private final class Crowd {
    private final int[] variables;
    private final int[] oneOfTheFirst;
    private final int[] oneOfTheLast;

    /** Takes variables in rising order. */
    Crowd(int[] variables) {
      this.variables = variables;
      int[] reversed = new int[variables.length];
      Arrays.setAll(reversed, i -> variables[variables.length - 1 - i]);
      oneOfTheFirst = circuit.runningOr(variables);
      oneOfTheLast = circuit.runningOr(reversed);
    }

    void forbidOthers(int owner) {
      int position = Arrays.binarySearch(variables, owner);
      int before = position < 0 ? variables.length : position;
      int after = position < 0 ? 0 : variables.length - 1 - position;
      if (before > 0) {
        circuit.require(-owner, -oneOfTheFirst[before - 1]);
      }
      if (after > 0) {
        circuit.require(-owner, -oneOfTheLast[after - 1]);
      }
    }
  }

  private final CudfDocument document;
  private final CudfSlice slice;
  private final Circuit circuit;
  private final Map<String, Crowd> crowds = new HashMap<>();

  private CudfRules(CudfDocument document, CudfSlice slice, Circuit circuit) {
    this.document = document;
    this.slice = slice;
    this.circuit = circuit;
  }

  /** Writes into a circuit that has no variable yet. */
  static void write(CudfDocument document, CudfSlice slice, Circuit circuit) {
    for (CudfPackage member : slice.members()) {
      circuit.input(member.installed);
    }
    CudfRules rules = new CudfRules(document, slice, circuit);
    for (CudfPackage member : slice.members()) {
      rules.relations(member);
    }
    rules.request();
  }

  private void relations(CudfPackage owner) {
    int variable = slice.numberOf(owner);
    for (List<Constraint> group : owner.depends) {
      circuit.require(Circuit.with(slice.variablesOf(document.meeting(group)), -variable));
    }
    for (Constraint conflict : owner.conflicts) {
      forbidOthers(variable, conflict);
    }
  }

  /** A package never conflicts with itself, even through a name that it provides. */
  private void forbidOthers(int owner, Constraint conflict) {
    Crowd crowd = crowds.isEmpty() ? null : crowds.get(conflict.toString());
    if (crowd == null) {
      int[] rivals = slice.variablesOf(document.meeting(List.of(conflict)));
      if (rivals.length <= MOST_PAIRS) {
        for (int rival : rivals) {
          if (rival != owner) {
            circuit.require(-owner, -rival);
          }
        }
        return;
      }
      crowd = new Crowd(rivals);
      crowds.put(conflict.toString(), crowd);
    }
    crowd.forbidOthers(owner);
  }

  private void request() {
    for (List<CudfPackage> demand : document.items()) {
      circuit.require(slice.variablesOf(demand));
    }
    forbid(document.meeting(document.remove));
    for (Constraint upgrade : document.upgrade) {
      oneVersionAndNoOlder(upgrade.name());
    }
  }

  private void oneVersionAndNoOlder(String name) {
    long least = 0;
    Map<Long, List<CudfPackage>> byVersion = new TreeMap<>();
    for (Supply supply : document.suppliesOf(name)) {
      byVersion.computeIfAbsent(supply.version(), key -> new ArrayList<>()).add(supply.supplier());
      if (supply.supplier().installed) {
        boolean isEvery = supply.version() == Constraint.EVERY_VERSION;
        least = Math.max(least, isEvery ? Long.MAX_VALUE : supply.version());
      }
    }
    int lower = 0;
    for (Map.Entry<Long, List<CudfPackage>> version : byVersion.entrySet()) {
      if (version.getKey() < least) {
        forbid(version.getValue());
      } else if (lower == 0) {
        lower = circuit.or(slice.variablesOf(version.getValue()));
      } else {
        int present = circuit.or(slice.variablesOf(version.getValue()));
        circuit.require(-lower, -present);
        lower = circuit.or(lower, present);
      }
    }
  }

  private void forbid(List<CudfPackage> packages) {
    for (int variable : slice.variablesOf(packages)) {
      circuit.require(-variable);
    }
  }
}
