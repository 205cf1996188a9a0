package org.upgradeplan.criteria;

import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.request.Wish;

/** Requests and removals that are not carried out. */
final class UnmetWishes implements Criterion {
  @Override
  public String name() {
    return "unmet";
  }

  @Override
  public void encode(SoftClauses clauses) {
    for (Wish wish : clauses.task().request().wishes()) {
      clauses.wish(wish);
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    return task.request().wishes().stream().filter(wish -> !wish.isMetBy(after)).count();
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return "the request for " + pkg + " would go unmet";
  }
}
