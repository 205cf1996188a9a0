package org.upgradeplan.bmo.engine;

import java.util.List;

/**
 * Counts true literals in unary: {@code atLeast(k)} is true whenever {@code k} inputs are. Outputs
 * are built on demand, so a bound of {@code k} over {@code n} inputs takes {@code O(nk)} clauses.
 */
final class Totalizer {
  private final int inputs;
  private final List<Totalizer> halves;
  private final IntList outputs = new IntList();

  Totalizer(int[] literals) {
    this(literals, 0, literals.length);
  }

  private Totalizer(int[] literals, int from, int to) {
    inputs = to - from;
    if (inputs == 1) {
      halves = List.of();
      outputs.add(literals[from]);
    } else {
      int middle = from + inputs / 2;
      halves = List.of(new Totalizer(literals, from, middle), new Totalizer(literals, middle, to));
    }
  }

  int inputs() {
    return inputs;
  }

  /** Returns the output for a count from 1 to the number of inputs. */
  int atLeast(int count, Propagator clauses) {
    while (outputs.size() < count) {
      addOutput(outputs.size() + 1, clauses);
    }
    return outputs.get(count - 1);
  }

  /** Adds {@code left >= i & right >= j -> output} for every {@code i + j = count}. */
  private void addOutput(int count, Propagator clauses) {
    Totalizer left = halves.get(0);
    Totalizer right = halves.get(1);
    int output = clauses.newVariable();
    for (int i = Math.max(0, count - right.inputs); i <= Math.min(count, left.inputs); i++) {
      if (i == 0 || i == count) {
        clauses.add(-(i == 0 ? right : left).atLeast(count, clauses), output);
      } else {
        clauses.add(-left.atLeast(i, clauses), -right.atLeast(count - i, clauses), output);
      }
    }
    outputs.add(output);
  }
}
