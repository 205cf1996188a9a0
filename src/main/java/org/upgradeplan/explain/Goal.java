package org.upgradeplan.explain;

import java.util.List;
import java.util.stream.IntStream;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Slice;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.PkgVersion;

/** Clauses that are to be shown impossible, and the one fact that they stand for. */
record Goal(Reason reason, List<int[]> clauses) {
  /** Returns the goal that one of some versions is installed. */
  static Goal anyOf(Reason reason, List<PkgVersion> versions, Slice slice) {
    return new Goal(reason, List.of(variables(versions, slice).toArray()));
  }

  /** Returns the goal that none of some versions is installed. */
  static Goal noneOf(Reason reason, List<PkgVersion> versions, Slice slice) {
    return new Goal(
        reason, variables(versions, slice).mapToObj(variable -> new int[] {-variable}).toList());
  }

  static Goal of(Wish wish, Slice slice) {
    Reason reason = new Reason.Requested(wish);
    return wish.kind() == Wish.Kind.REMOVE
        ? noneOf(reason, wish.versions(), slice)
        : anyOf(reason, wish.versions(), slice);
  }

  static Goal of(Reason.Supposed supposed, Slice slice) {
    return supposed.installed()
        ? anyOf(supposed, supposed.versions(), slice)
        : noneOf(supposed, supposed.versions(), slice);
  }

  private static IntStream variables(List<PkgVersion> versions, Slice slice) {
    return versions.stream().mapToInt(slice::variable).filter(variable -> variable != 0);
  }
}
