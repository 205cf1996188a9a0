package org.upgradeplan.bmo.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.engine.SatSolver.Satisfiability;

/** Open clauses that share no variable with any others, renumbered for a solver of their own. */
final class Component {
  /** What a failed search names as its cause. */
  enum Culprits {
    /** Literals that the assumptions made false. */
    LITERALS,
    /** Clauses, by their number in the propagator. */
    CLAUSES
  }

  private final Propagator propagator;
  private final Culprits culprits;
  private final List<int[]> clauses = new ArrayList<>();

  /** The solver's variable for each of the propagator's, or 0. Borrowed until {@link #solve}. */
  private final int[] locals;

  /** For each of the solver's variables, the propagator's, or 0 for the switch of a clause. */
  private final IntList globals = new IntList();

  /**
   * The literals that the solver is to assume, each with the literal or clause that it stands for.
   */
  private final Map<Integer, Integer> assumptions = new LinkedHashMap<>();

  private @Nullable SatSolver solver;

  Component(Propagator propagator, Culprits culprits, int[] locals) {
    this.propagator = propagator;
    this.culprits = culprits;
    this.locals = locals;
    globals.add(0);
  }

  /** Takes one of the propagator's clauses, by its number. */
  void add(int clause) {
    IntList literals = new IntList();
    for (int literal : propagator.clause(clause)) {
      if (!propagator.isFalse(literal)) {
        literals.add(local(literal));
      } else if (culprits == Culprits.LITERALS && !propagator.isAtRoot(literal)) {
        literals.add(local(literal));
        assumptions.put(-local(literal), literal);
      }
    }
    if (culprits == Culprits.CLAUSES) {
      literals.add(-globals.size());
      assumptions.put(globals.size(), clause);
      globals.add(0);
    }
    clauses.add(literals.toArray());
  }

  int clauseCount() {
    return clauses.size();
  }

  /** Looks for a model near the guess, and writes it into the guess if there is one. */
  Satisfiability solve(boolean[] guess, int conflicts, Budget budget) {
    boolean[] first = new boolean[globals.size()];
    for (int local = 1; local < first.length; local++) {
      first[local] = guess[globals.get(local)];
      locals[globals.get(local)] = 0;
    }
    solver = new SatSolver(budget);
    solver.startFrom(first);
    for (int[] clause : clauses) {
      solver.add(clause);
    }
    Satisfiability verdict = solver.solve(assumptions.keySet(), conflicts);
    if (verdict == Satisfiability.SATISFIABLE) {
      for (int literal : solver.model()) {
        int global = globals.get(Math.abs(literal));
        if (global != 0) {
          guess[global] = literal > 0;
        }
      }
    }
    return verdict;
  }

  /** After {@link #solve} has found no model, returns up to {@code most} disjoint sets to blame. */
  List<int[]> causes(int most) {
    List<int[]> causes = new ArrayList<>();
    do {
      List<Integer> core = requireNonNull(solver).trimmedCore();
      int[] cause = new int[core.size()];
      for (int i = 0; i < cause.length; i++) {
        cause[i] = requireNonNull(assumptions.remove(core.get(i)));
      }
      if (cause.length == 0) {
        return List.of(cause);
      }
      causes.add(cause);
    } while (causes.size() < most
        && solver.solve(assumptions.keySet(), SatSolver.UNLIMITED) == Satisfiability.UNSATISFIABLE);
    return causes;
  }

  private int local(int literal) {
    int variable = Math.abs(literal);
    if (locals[variable] == 0) {
      locals[variable] = globals.size();
      globals.add(variable);
    }
    return literal > 0 ? locals[variable] : -locals[variable];
  }
}
