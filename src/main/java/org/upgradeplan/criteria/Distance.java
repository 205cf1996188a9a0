package org.upgradeplan.criteria;

import java.util.List;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.restore.TargetState;

/** A criterion that counts the packages of the state to restore that the end state fails. */
abstract class Distance implements Criterion {
  /** Returns the versions of which one must be installed for an entry not to count. */
  abstract List<PkgVersion> acceptedFor(TargetState.Entry entry);

  @Override
  public void encode(SoftClauses clauses) {
    for (TargetState.Entry entry : clauses.task().request().targetEntries()) {
      if (entry.pkg() == null) {
        clauses.concede(entry.label() + " is unknown");
      } else {
        clauses.want(this, entry.pkg(), 1, acceptedFor(entry));
      }
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    long failed = 0;
    for (TargetState.Entry entry : task.request().targetEntries()) {
      failed += after.containsAny(acceptedFor(entry)) ? 0 : 1;
    }
    return failed;
  }

  @Override
  public boolean countsUndisturbed() {
    return true;
  }
}
