package org.upgradeplan.criteria;

import java.util.List;
import java.util.Objects;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;

/** Installed versions that go, whether their package is removed, upgraded or downgraded. */
final class Displaced implements Criterion {
  @Override
  public String name() {
    return "displaced";
  }

  @Override
  public void encode(SoftClauses clauses) {
    for (Pkg pkg : clauses.slice().open()) {
      clauses.want(this, pkg, 1, List.of(Objects.requireNonNull(pkg.installed())));
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    return after.departures().size();
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return "the installed version of " + pkg + " would have to go";
  }
}
