package org.upgradeplan.experiment;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.io.OutputFile;

/** Runs each contender of some series on every instance, one at a time, and times the solving. */
public final class Experiment {
  private static final int BAR_WIDTH = 24;
  private static final int WARM_UP_ROUNDS = 100;
  private static final Duration WARM_UP_TIME = Duration.ofSeconds(4);

  private final List<Series> plan;
  private final Journal journal;
  private final Set<String> warm = new HashSet<>();
  private int done;
  private int resumed;

  private volatile Budget budget = Budget.unlimited();
  private volatile boolean stopped;
  private volatile String progress = "";

  /** Prepares to go on from what a folder has recorded, unless it is to start afresh. */
  public Experiment(List<Series> plan, Path folder, boolean fresh) {
    this.plan = plan;
    OutputFile.makeFolder(folder);
    journal = new Journal(folder.resolve("runs.csv"));
    if (fresh) {
      plan.forEach(journal::forget);
    }
  }

  /** Returns the results of each series, or nothing if the experiment was stopped first. */
  public Optional<List<Results>> run() {
    for (Series series : plan) {
      resumed += recorded(series).size();
    }
    List<Results> results = new ArrayList<>();
    for (Series series : plan) {
      if (!complete(series)) {
        return Optional.empty();
      }
      results.add(new Results(series, recorded(series)));
    }
    return Optional.of(results);
  }

  /** Abandons the run under way. Any thread may call it. */
  public void stop() {
    stopped = true;
    budget.cancel();
  }

  /** Returns a progress bar and the run under way. Any thread may call it. */
  public String progress() {
    return progress;
  }

  /** Returns how many runs were taken from an earlier experiment. */
  public int resumed() {
    return resumed;
  }

  /** Returns those of a series' runs that the journal has, in the order of the tables. */
  private List<Measurement> recorded(Series series) {
    Map<String, Measurement> known = journal.of(series);
    List<Measurement> runs = new ArrayList<>();
    for (Shape shape : Setup.SHAPES) {
      for (long seed : series.setup().seeds()) {
        series.contenders().stream()
            .map(contender -> known.get(Measurement.key(shape.name(), seed, contender.name())))
            .filter(Objects::nonNull)
            .forEach(runs::add);
      }
    }
    return runs;
  }

  /** Measures what the journal lacks; false if the experiment was stopped meanwhile. */
  private boolean complete(Series series) {
    Map<String, Measurement> known = journal.of(series);
    Map<String, Integer> missesInARow = new HashMap<>();
    Generator generator = new Generator(series.snapshots());
    for (Shape shape : Setup.SHAPES) {
      for (long seed : series.setup().seeds()) {
        Problem problem = null;
        for (Contender contender : series.contenders()) {
          String key = Measurement.key(shape.name(), seed, contender.name());
          showProgress(series.name() + " " + key);
          done++;
          int misses = missesInARow.getOrDefault(contender.name(), 0);
          Measurement run = known.get(key);
          if (run == null && !series.givesUpOn(contender, misses)) {
            problem = problem == null ? prepare(series, generator.generate(shape, seed)) : problem;
            run = contender.measure(problem, shape, seed, allow(series.setup().timeout()));
            if (stopped) {
              return false;
            }
            journal.add(series, run);
          }
          missesInARow.put(contender.name(), run != null && run.isFinished() ? 0 : misses + 1);
        }
      }
    }
    return true;
  }

  private Problem prepare(Series series, Instance instance) {
    Problem problem = instance.encode(series.setup().sliced()).problem();
    warmUp(series, problem);
    // The first contender must not be charged for collecting the encoder's garbage.
    System.gc();
    return problem;
  }

  /** Without this, the first rows would show the time that the JVM takes to compile the code. */
  private void warmUp(Series series, Problem problem) {
    List<Contender> cold =
        series.contenders().stream()
            .filter(contender -> contender.maker() != Contender.Maker.PROCESS)
            .filter(contender -> warm.add(contender.name()))
            .toList();
    Duration each = Collections.min(List.of(series.setup().timeout(), WARM_UP_TIME));
    Budget time = Budget.of(WARM_UP_TIME);
    for (int round = 0; round < WARM_UP_ROUNDS && !time.isSpent(); round++) {
      cold.forEach(contender -> contender.algorithm().solve(problem, allow(each)));
    }
  }

  /** Starts the budget of one run. */
  private Budget allow(Duration time) {
    budget = Budget.of(time);
    if (stopped) {
      budget.cancel();
    }
    return budget;
  }

  private void showProgress(String run) {
    int all =
        plan.stream()
            .mapToInt(s -> Setup.SHAPES.size() * s.setup().samples() * s.contenders().size())
            .sum();
    int filled = BAR_WIDTH * done / all;
    String bar = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
    progress = "[" + bar + "] " + done + "/" + all + "  " + run;
  }
}
