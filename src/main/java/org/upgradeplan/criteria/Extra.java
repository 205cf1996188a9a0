package org.upgradeplan.criteria;

import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** Packages of the end state that the state to restore does not have. */
final class Extra implements Criterion {
  @Override
  public String name() {
    return "extra";
  }

  @Override
  public void encode(SoftClauses clauses) {
    for (PkgVersion version : clauses.slice().versions()) {
      if (clauses.task().request().isExtra(version.pkg())) {
        clauses.avoid(this, version, 1);
      }
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    return after.versions().stream().map(PkgVersion::pkg).filter(task.request()::isExtra).count();
  }

  @Override
  public String sacrifice(Pkg pkg) {
    return pkg + " would be extra instead";
  }

  @Override
  public boolean countsUndisturbed() {
    return true;
  }
}
