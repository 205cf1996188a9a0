package org.upgradeplan.encode;

import java.util.List;
import org.upgradeplan.index.NameGroup;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;

/** Why a clause is there. All clauses of one fact share one object, so compare by identity. */
public sealed interface Reason {
  /** {@code !owner | t1 | ... | tn}, over the targets of one or-group. */
  record Depends(PkgVersion owner, Relation relation) implements Reason {}

  /** {@code !owner | !t}, for each target of another name. */
  record Conflicts(PkgVersion owner, Relation relation) implements Reason {}

  /** {@code !a | !b}, for each two versions of a name that cannot be installed together. */
  record OneVersion(NameGroup name) implements Reason {}

  /** {@code v1 | ... | vn}, over the versions of an installed Essential or Protected package. */
  record Vital(Pkg pkg) implements Reason {}

  /** The same for any installed package, while removals are forbidden. */
  record NoRemoval(Pkg pkg) implements Reason {}

  /** {@code installed}, and {@code !v} for each other version. */
  record Held(Pkg pkg) implements Reason {}

  /** A soft clause of the level {@code unmet}. */
  record Requested(Wish wish) implements Reason {}

  /** A soft clause of any other level, and the package that it counts. */
  record Counted(Criterion criterion, Pkg pkg) implements Reason {}

  /** What a question supposes of some versions: that one is installed, or that none is. */
  record Supposed(String text, List<PkgVersion> versions, boolean installed) implements Reason {}

  /** {@code gate <-> a | b | ...}: it only names a set, and is never to blame. */
  record Definition() implements Reason {}
}
