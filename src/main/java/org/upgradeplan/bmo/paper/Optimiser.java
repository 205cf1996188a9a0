package org.upgradeplan.bmo.paper;

import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.engine.Search;

/** A solver for one objective: what the paper took off the shelf. */
public interface Optimiser {
  /** The engine as such a solver. It is the one behind {@code --algorithm}. */
  Optimiser ENGINE =
      (subproblem, budget) -> {
        Search search =
            new Search(subproblem.variables(), subproblem.hard(), subproblem.start(), budget);
        // No model stays under a level's minimum, so an upper limit does for the equality.
        subproblem.equalities().forEach(search::require);
        return search.minimise(List.of(subproblem.soft()));
      };

  /** Searches until the subproblem's optimum is proven or the budget is spent. */
  Outcome minimise(Subproblem subproblem, Budget budget);
}
