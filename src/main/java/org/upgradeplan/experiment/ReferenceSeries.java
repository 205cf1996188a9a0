package org.upgradeplan.experiment;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.bmo.Algorithms;

/** The paper's own experiment: solvers off the shelf, with and without levels, and {@code core}. */
final class ReferenceSeries extends Series {
  private static final int MOST_MISSES = 2;

  private final List<ReferenceSolver> solvers;
  private final boolean full;

  ReferenceSeries(String name, Instances instances, int samples, Setup setup) {
    super(name, instances, samples, setup.timeout());
    solvers = setup.solvers();
    full = setup.full();
  }

  @Override
  boolean givesUpOn(Contender contender, int misses) {
    return !full && misses >= MOST_MISSES && contender.maker() != Contender.Maker.OWN;
  }

  @Override
  List<Contender> contenders() {
    List<Contender> contenders = new ArrayList<>(List.of(Contender.own(Algorithms.DEFAULT)));
    solvers.forEach(solver -> contenders.addAll(solver.contenders()));
    return contenders;
  }

  @Override
  List<Grid> grids(Results results) {
    return List.of(
        results.grid(
            "instances", "Sizes, and the first sample's optimum on each level", results.sizes()),
        beside(Approach.MAXSAT, results),
        beside(Approach.PSEUDO_BOOLEAN, results));
  }

  @Override
  String notes() {
    return """
    Times include handing each problem to the solver; the paper's are from 2008 data.
    '>' marks a timeout, '-' a solver that cannot take the weights, 'failed' one that ended
    without an answer for another reason, and 'wrong' a false answer. After two such runs
    in succession, the larger ones are 'skipped'.
    """;
  }

  private Grid beside(Approach approach, Results results) {
    Published published = Published.table(approach);
    List<Grid.Column> columns = new ArrayList<>();
    columns.add(new Grid.Column("", "core", shape -> results.time(shape, Algorithms.DEFAULT)));
    for (ReferenceSolver solver : solvers) {
      if (solver.approach() == approach) {
        for (Contender contender : solver.contenders()) {
          String algorithm = contender.levelByLevel() ? approach.sequence : approach.single;
          columns.add(
              new Grid.Column(
                  solver.name(), algorithm, shape -> results.time(shape, contender.name())));
        }
        columns.addAll(published.columns(solver.name(), solver.name() + " (paper)"));
      }
    }
    return results.grid(approach.single, approach.title, columns);
  }
}
