package org.upgradeplan.plan.solve;

import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.criteria.Criteria;
import org.upgradeplan.encode.SliceSearch;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.explain.fix.Replanner;
import org.upgradeplan.model.Plan;
import org.upgradeplan.request.ResolvedRequest;

/** A solution and the end state that it leads to. It exists only once {@link PlanCheck} agrees. */
final class CheckedSolution {
  final Solution solution;
  final EndState end;

  private CheckedSolution(Solution solution, EndState end) {
    this.solution = solution;
    this.end = end;
  }

  static CheckedSolution of(ResolvedRequest request, Budget budget) {
    Solution solution = SliceSearch.solve(Criteria.taskFor(request), budget);
    EndState end = new EndState(solution);
    if (solution.hasPlan()) {
      PlanCheck.verify(solution, end);
    }
    return new CheckedSolution(solution, end);
  }

  /** Stands for a request that there was no time to solve. */
  static CheckedSolution unknown(ResolvedRequest request) {
    Solution solution = SliceSearch.giveUp(Criteria.taskFor(request));
    return new CheckedSolution(solution, new EndState(solution));
  }

  /** Returns what it takes to compare the plan with another; null unless it is proven optimal. */
  Replanner.@Nullable Trial asTrial() {
    if (solution.status() != Plan.Status.OPTIMAL) {
      return null;
    }
    return new Replanner.Trial(
        solution, end.installation(), new Actions(end, null).summary(), end.dropped());
  }
}
