package org.upgradeplan.bmo.paper;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.engine.Search;
import org.upgradeplan.bmo.engine.WeightedClauses;

/** A solver for one objective. The paper used existing solvers in this role. */
public interface Optimiser {
  /** The engine as such a solver. It is the one behind {@code --algorithm}. */
  Optimiser ENGINE =
      (subproblem, budget) -> {
        // The engine has only clauses. It meets an equality by finding that minimum again.
        List<WeightedClauses> sums = new ArrayList<>();
        subproblem.equalities().forEach(equality -> sums.add(equality.sum()));
        sums.add(subproblem.soft());
        return new Search(subproblem.variables(), subproblem.hard(), subproblem.start(), budget)
            .minimise(sums);
      };

  /** Searches until the subproblem's optimum is proven or the budget is spent. */
  Outcome minimise(Subproblem subproblem, Budget budget);
}
