package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.List;

/**
 * The two solvers for a {@link Subproblem}, which stand in for the paper's off-the-shelf ones.
 * Neither knows of levels: they see one objective, with whatever weights it has.
 */
enum Minimiser {
  /** Works with clauses only, from below: cores and MaxSAT resolution. */
  MAXSAT,

  /** Descends with linear constraints, and turns to cores whenever the descent stalls. */
  PB;

  /** Offers an optimal solution, or the best in time; returns false if there is none at all. */
  boolean minimise(Subproblem subproblem, Incumbent best, Budget budget) {
    budget.check();
    Presolver presolver = new Presolver(subproblem);
    if (!presolver.propagate()) {
      return false;
    }
    // Every part gets a solution before any is improved, so that there is soon a whole one.
    List<Bounds> parts = new ArrayList<>();
    for (Part part : presolver.split(budget)) {
      if (!part.solver().isSatisfiable()) {
        return false;
      }
      parts.add(new Bounds(part));
    }
    try {
      parts.forEach(this::close);
    } finally {
      best.offer(presolver.model());
    }
    return true;
  }

  private void close(Bounds bounds) {
    while (!bounds.haveMet()) {
      bounds.raiseLower();
      if (this == PB) {
        bounds.lowerUpper();
      }
    }
  }
}
