package org.upgradeplan.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.upgradeplan.bmo.Algorithms;

/** The trials of a whole experiment, as the paper's two tables, a third of ours, and a figure. */
public final class Results {
  private final Setup setup;
  private final List<Trial> trials;

  Results(Setup setup, List<Trial> trials) {
    this.setup = setup;
    this.trials = List.copyOf(trials);
  }

  /** Returns a sentence for each instance on which two finished algorithms differ. */
  public List<String> disagreements() {
    Map<String, List<Trial>> byInstance = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (trial.isFinished()) {
        byInstance
            .computeIfAbsent(trial.instance() + " seed " + trial.seed(), key -> new ArrayList<>())
            .add(trial);
      }
    }
    List<String> sentences = new ArrayList<>();
    byInstance.forEach(
        (instance, finished) -> {
          if (finished.stream().map(Trial::optimum).distinct().count() > 1) {
            sentences.add(
                finished.stream()
                    .map(trial -> trial.algorithm() + " " + trial.optimum())
                    .collect(
                        Collectors.joining(
                            ", ", "the algorithms disagree on " + instance + ": ", "")));
          }
        });
    return sentences;
  }

  /** Returns the tables for a terminal. */
  public String text() {
    return grids().stream().map(Grid::text).collect(Collectors.joining("\n")) + "\n" + notes();
  }

  /** Writes the tables and the figure into a folder, and returns the names of the files. */
  public List<String> save(Path folder) {
    Map<String, String> files = new LinkedHashMap<>();
    String markdown = grids().stream().map(Grid::markdown).collect(Collectors.joining("\n"));
    files.put(setup.encoding() + ".md", markdown + "\n" + notes());
    files.put(setup.encoding() + ".svg", figure().svg());
    grids().forEach(grid -> files.put(setup.encoding() + "-" + grid.name() + ".csv", grid.csv()));
    files.forEach((name, text) -> OutputFile.write(folder.resolve(name), text));
    return List.copyOf(files.keySet());
  }

  private List<Grid> grids() {
    return List.of(
        beside("maxsat", "rsc", "MaxSAT solvers, in seconds (the paper's Table 1)"),
        beside("pb", "ipb", "Pseudo-Boolean solvers, in seconds (the paper's Table 2)"),
        sizes());
  }

  private String notes() {
    return setup.caption()
        + ".\n'Here' is solving time; the other solvers' times are the paper's, from 2008 data."
        + "\n'>' marks a timeout, counted at the limit; '-' a solver that failed on the weights.\n";
  }

  /** Returns our times for a single-problem algorithm and its sequence, beside the paper's. */
  private Grid beside(String single, String sequence, String title) {
    Published published = Published.table(single);
    List<Grid.Column> columns = new ArrayList<>(List.of(new Grid.Column("", "Instance")));
    columns.add(new Grid.Column("Here", single));
    columns.add(new Grid.Column("Here", sequence));
    for (String solver : published.solvers()) {
      columns.add(new Grid.Column(solver, single));
      columns.add(new Grid.Column(solver, sequence));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Shape shape : Setup.SHAPES) {
      List<String> row =
          new ArrayList<>(List.of(shape.name(), cell(shape, single), cell(shape, sequence)));
      row.addAll(published.times(shape));
      rows.add(row);
    }
    return new Grid(single, title, columns, rows);
  }

  private Grid sizes() {
    List<List<String>> rows = new ArrayList<>();
    for (Shape shape : Setup.SHAPES) {
      List<Trial> core = trials(shape, Algorithms.DEFAULT);
      rows.add(
          List.of(
              shape.name(),
              Long.toString(Math.round(mean(core, Trial::variables))),
              Long.toString(Math.round(mean(core, Trial::clauses))),
              core.get(0).optimum(),
              cell(shape, Algorithms.DEFAULT),
              seconds(core.stream().mapToDouble(this::countedSeconds).max().orElseThrow())));
    }
    return new Grid(
        Algorithms.DEFAULT,
        "Sizes, the first seed's unmet/removed/changed, and core in seconds",
        List.of(
            new Grid.Column("", "Instance"),
            new Grid.Column("", "Variables"),
            new Grid.Column("", "Hard clauses"),
            new Grid.Column("", "Optimum"),
            new Grid.Column("core", "mean"),
            new Grid.Column("core", "slowest")),
        rows);
  }

  private Figure figure() {
    Map<String, List<Figure.Point>> curves = new LinkedHashMap<>();
    for (String algorithm : Algorithms.names()) {
      curves.put(algorithm, Setup.SHAPES.stream().map(shape -> point(shape, algorithm)).toList());
    }
    return new Figure(setup.caption(), curves);
  }

  private Figure.Point point(Shape shape, String algorithm) {
    List<Trial> samples = trials(shape, algorithm);
    return new Figure.Point(
        shape.extra(),
        mean(samples, this::countedSeconds),
        samples.stream().allMatch(Trial::isFinished));
  }

  private String cell(Shape shape, String algorithm) {
    Figure.Point point = point(shape, algorithm);
    return (point.finished() ? "" : ">") + seconds(point.seconds());
  }

  private double countedSeconds(Trial trial) {
    return trial.isFinished() ? trial.seconds() : setup.timeout().toNanos() / 1e9;
  }

  private List<Trial> trials(Shape shape, String algorithm) {
    return trials.stream()
        .filter(
            trial -> trial.instance().equals(shape.name()) && trial.algorithm().equals(algorithm))
        .toList();
  }

  private static double mean(List<Trial> trials, ToDoubleFunction<Trial> measure) {
    return trials.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, seconds < 10 ? "%.3f" : "%.1f", seconds);
  }
}
