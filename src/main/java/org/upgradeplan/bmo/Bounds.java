package org.upgradeplan.bmo;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A lower and an upper bound on the cost of one {@link Part}, and the two ways to bring them
 * together. The upper bound is the cost of the part's present solution, and only better solutions
 * are looked for. Between calls, such a solution costs the lower bound plus its {@code excess}.
 */
final class Bounds {
  // A descent that is hard, or that creeps, gives the lower bound its turn again.
  private static final int CONFLICTS_PER_STEP = 500;
  private static final int STEPS_PER_TURN = 4;

  private final Part part;
  private final PbSolver solver;
  private final Sum excess = new Sum();
  private BigInteger lower = ZERO;
  private BigInteger upper;

  /** Lighter terms wait, so that they do not grind the cores of heavy ones into small change. */
  private BigInteger stratum;

  /** Starts from the model that the part's solver has just found. */
  Bounds(Part part) {
    this.part = part;
    solver = part.solver();
    for (int variable : part.objective().literals()) {
      excess.add(variable, part.objective().weightOf(variable));
    }
    upper = part.objective().value(solver::isTrue);
    part.keepModel();
    stratum = upper;
  }

  /** Returns whether the present solution is proven to be the best. */
  boolean haveMet() {
    return lower.compareTo(upper) >= 0;
  }

  /** Adds disjoint cores to the lower bound until the remaining heavy terms can all be false. */
  void raiseLower() {
    List<Runnable> resolutions = new ArrayList<>();
    harden();
    if (heavyTermsFalse().length == 0) {
      lowerStratum();
    }
    while (!haveMet() && !hasModel(heavyTermsFalse())) {
      int[] core = solver.core();
      BigInteger weight =
          Arrays.stream(core).mapToObj(excess::weightOf).reduce(upper, BigInteger::min);
      lower = lower.add(weight);
      for (int variable : core) {
        excess.subtract(variable, weight);
      }
      solver.addClause(core);
      resolutions.add(() -> resolve(core, weight));
      harden();
    }
    resolutions.forEach(Runnable::run);
    if (resolutions.isEmpty()) {
      lowerStratum();
    }
  }

  /** Asks for ever cheaper solutions, by a linear constraint, while they come easily. */
  void lowerUpper() {
    harden();
    for (int step = 0; step < STEPS_PER_TURN && !haveMet(); step++) {
      int cheaper = solver.addSwitchedLimit(excess, upper.subtract(lower).subtract(ONE));
      PbSolver.Answer answer = solver.solve(new int[] {cheaper}, CONFLICTS_PER_STEP);
      if (answer == PbSolver.Answer.SATISFIABLE) {
        keepIfBetter();
      } else if (answer == PbSolver.Answer.UNSATISFIABLE) {
        lower = upper;
      }
      solver.addClause(-cheaper);
      if (answer == PbSolver.Answer.UNDECIDED) {
        return;
      }
      harden();
    }
  }

  private boolean hasModel(int[] assumptions) {
    boolean found = solver.isSatisfiable(assumptions);
    if (found) {
      keepIfBetter();
    }
    return found;
  }

  private void keepIfBetter() {
    BigInteger cost = part.objective().value(solver::isTrue);
    if (cost.compareTo(upper) < 0) {
      upper = cost;
      part.keepModel();
    }
  }

  /**
   * MaxSAT resolution. One true variable of a core is paid for; each further one is charged through
   * a new term, "this one and an earlier one".
   */
  private void resolve(int[] core, BigInteger weight) {
    int earlier = core.length == 0 ? 0 : core[0];
    for (int i = 1; i < core.length; i++) {
      int both = solver.newVariable();
      solver.addClause(-earlier, -core[i], both);
      excess.add(both, weight);
      if (i + 1 < core.length) {
        int either = solver.newVariable();
        solver.addClause(-earlier, either);
        solver.addClause(-core[i], either);
        earlier = either;
      }
    }
  }

  /** Settles the terms that are forced, or too heavy for any better solution. */
  private void harden() {
    BigInteger gap = upper.subtract(lower);
    for (int variable : excess.literals()) {
      if (!solver.isForced(-variable) && excess.weightOf(variable).compareTo(gap) >= 0) {
        solver.addClause(-variable);
      }
    }
    for (int variable : excess.literals()) {
      BigInteger weight = excess.weightOf(variable);
      if (solver.isForced(variable)) {
        lower = lower.add(weight);
        excess.subtract(variable, weight);
      } else if (solver.isForced(-variable)) {
        excess.subtract(variable, weight);
      }
    }
  }

  private int[] heavyTermsFalse() {
    return Arrays.stream(excess.literals())
        .filter(variable -> excess.weightOf(variable).compareTo(stratum) >= 0)
        .map(variable -> -variable)
        .toArray();
  }

  /** Lets in the heaviest waiting term, and those that weigh over half as much. */
  private void lowerStratum() {
    stratum =
        Arrays.stream(excess.literals())
            .mapToObj(excess::weightOf)
            .filter(weight -> weight.compareTo(stratum) < 0)
            .reduce(ONE, BigInteger::max)
            .shiftRight(1)
            .add(ONE);
  }
}
