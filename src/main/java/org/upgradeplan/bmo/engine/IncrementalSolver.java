package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.engine.SatSolver.Satisfiability;

/**
 * One solver for all clauses, which keeps what it has learnt from call to call. It takes over a
 * level once the components that failed add up to a quarter of the whole problem.
 */
final class IncrementalSolver {
  private static final int CONFLICTS_TO_SHRINK = 100;

  /** A core this short is nearly always minimal, and each test of that takes a whole search. */
  private static final int SHORT_CORE = 3;

  private final Propagator propagator;
  private final ResidualFormula residual;
  private final SatSolver solver;
  private int copiedClauses;
  private int copiedLiterals;

  IncrementalSolver(Propagator propagator, ResidualFormula residual, Budget budget) {
    this.propagator = propagator;
    this.residual = residual;
    solver = new SatSolver(budget);
  }

  /**
   * Returns a core among the assumptions, or null if the residual formula now holds a model of
   * them. The propagator must have nothing assumed.
   */
  int @Nullable [] core(int[] assumptions) {
    catchUp();
    List<Integer> assumed = new ArrayList<>();
    for (int literal : assumptions) {
      assumed.add(literal);
    }
    if (solver.solve(assumed, SatSolver.UNLIMITED) == Satisfiability.SATISFIABLE) {
      residual.adopt(solver.model());
      return null;
    }
    IntList core = new IntList();
    for (int literal : shrunk(solver.trimmedCore())) {
      core.add(literal);
    }
    return core.toArray();
  }

  /** Leaves out each literal in turn, and for good if the rest is quickly seen to be a core. */
  private List<Integer> shrunk(List<Integer> core) {
    int needed = 0;
    while (needed < core.size() && core.size() > SHORT_CORE) {
      List<Integer> rest = new ArrayList<>(core);
      rest.remove(needed);
      if (solver.solve(rest, CONFLICTS_TO_SHRINK) == Satisfiability.UNSATISFIABLE) {
        core.retainAll(new HashSet<>(solver.core()));
      } else {
        needed++;
      }
    }
    return core;
  }

  /** Copies what the propagator has gained since the last call. */
  private void catchUp() {
    solver.startFrom(residual.guess());
    while (copiedLiterals < propagator.trailSize()) {
      solver.add(new int[] {propagator.trailAt(copiedLiterals++)});
    }
    IntList open = new IntList();
    while (copiedClauses < propagator.clauseCount()) {
      if (propagator.collectOpen(propagator.clause(copiedClauses++), open)) {
        solver.add(open.toArray());
      }
    }
  }
}
