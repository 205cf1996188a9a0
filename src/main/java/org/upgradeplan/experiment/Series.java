package org.upgradeplan.experiment;

import java.util.List;

/** Some contenders, to be run on the paper's instances under one setup, and the tables of them. */
public abstract sealed class Series permits OwnSeries, ReferenceSeries {
  private final String name;
  private final Snapshots snapshots;
  private final Setup setup;

  Series(String name, Snapshots snapshots, Setup setup) {
    this.name = name;
    this.snapshots = snapshots;
    this.setup = setup;
  }

  /** Returns what the names of its files begin with. */
  String name() {
    return name;
  }

  Snapshots snapshots() {
    return snapshots;
  }

  Setup setup() {
    return setup;
  }

  /** Says what was measured, for under a table or a figure. */
  String caption() {
    return setup.caption()
        + (snapshots.pair() == Snapshots.Pair.RELEASE ? "; from one release to the next" : "");
  }

  abstract List<Contender> contenders();

  /** Returns whether to skip a contender that has left so many instances in a row unsolved. */
  abstract boolean givesUpOn(Contender contender, int misses);

  abstract List<Grid> grids(Results results);

  /** Returns lines that say how to read the tables. */
  abstract String notes();
}
