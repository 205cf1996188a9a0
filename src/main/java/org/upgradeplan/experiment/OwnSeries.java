package org.upgradeplan.experiment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.bmo.Algorithms;

/** This program's five algorithms, all on its engine, beside the paper's whole tables. */
final class OwnSeries extends Series {
  OwnSeries(String name, Instances instances, int samples, Duration timeout) {
    super(name, instances, samples, timeout);
  }

  @Override
  List<Contender> contenders() {
    return Algorithms.names().stream().map(Contender::own).toList();
  }

  @Override
  boolean givesUpOn(Contender contender, int misses) {
    return false;
  }

  @Override
  List<Grid> grids(Results results) {
    List<Grid.Column> sizes = new ArrayList<>(results.sizes());
    sizes.add(new Grid.Column("core", "mean", shape -> results.time(shape, Algorithms.DEFAULT)));
    sizes.add(
        new Grid.Column("core", "slowest", shape -> results.slowest(shape, Algorithms.DEFAULT)));
    return List.of(
        beside(Approach.MAXSAT, results),
        beside(Approach.PSEUDO_BOOLEAN, results),
        results.grid(
            Algorithms.DEFAULT,
            "Sizes, the first sample's optimum on each level, and core in seconds",
            sizes));
  }

  @Override
  String notes() {
    return """
    'Here' is solving time; the other solvers' times are the paper's, from 2008 data.
    '>' marks a timeout, counted at the limit; '-' a solver that failed on the weights.
    """;
  }

  private static Grid beside(Approach approach, Results results) {
    List<Grid.Column> columns = new ArrayList<>();
    for (String algorithm : approach.names()) {
      columns.add(new Grid.Column("Here", algorithm, shape -> results.time(shape, algorithm)));
    }
    Published published = Published.table(approach);
    published.solvers().forEach(solver -> columns.addAll(published.columns(solver, solver)));
    return results.grid(approach.single, approach.title, columns);
  }
}
