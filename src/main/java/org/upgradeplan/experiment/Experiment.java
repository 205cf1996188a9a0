package org.upgradeplan.experiment;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** Runs every algorithm on every instance, one at a time, and times the solving alone. */
public final class Experiment {
  private static final int BAR_WIDTH = 24;
  private static final int WARM_UP_ROUNDS = 100;
  private static final Duration WARM_UP_TIME = Duration.ofSeconds(4);

  private final Setup setup;
  private final Generator generator;
  private final Journal journal;
  private final List<Trial> trials = new ArrayList<>();
  private boolean warm;
  private int resumed;

  private volatile Budget budget = Budget.unlimited();
  private volatile boolean stopped;
  private volatile String progress = "";

  /** Prepares to go on from the trials recorded in a folder, unless it is to start afresh. */
  public Experiment(Snapshots snapshots, Setup setup, Path folder, boolean fresh) {
    this.setup = setup;
    OutputFile.makeFolder(folder);
    journal = new Journal(folder.resolve("runs.csv"), snapshots, setup, fresh);
    generator = new Generator(snapshots);
  }

  /** Returns the results, or nothing if the experiment was stopped first. */
  public Optional<Results> run() {
    for (Shape shape : Setup.SHAPES) {
      for (int sample = 0; sample < setup.samples(); sample++) {
        if (!runAll(shape, setup.firstSeed() + sample)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Results(setup, trials));
  }

  /** Abandons the trial under way. Any thread may call it. */
  public void stop() {
    stopped = true;
    budget.cancel();
  }

  /** Returns a progress bar and the trial under way. Any thread may call it. */
  public String progress() {
    return progress;
  }

  /** Returns how many trials were taken from an earlier run. */
  public int resumed() {
    return resumed;
  }

  private boolean runAll(Shape shape, long seed) {
    Problem problem = null;
    for (String algorithm : Algorithms.names()) {
      Trial trial = journal.find(shape, seed, algorithm);
      if (trial == null) {
        showProgress(shape.name() + " seed " + seed + " " + algorithm);
        problem = problem == null ? prepare(shape, seed) : problem;
        trial = measure(shape, seed, algorithm, problem);
        if (trial == null) {
          return false;
        }
        journal.add(trial);
      } else {
        resumed++;
      }
      trials.add(trial);
    }
    return true;
  }

  private Problem prepare(Shape shape, long seed) {
    Problem problem = generator.generate(shape, seed).encode(setup.sliced()).problem();
    if (!warm) {
      warmUp(problem);
      warm = true;
    }
    // The first algorithm must not be charged for collecting the encoder's garbage.
    System.gc();
    return problem;
  }

  /** Without this, the first rows would show the time that the JVM takes to compile the code. */
  private void warmUp(Problem problem) {
    Budget time = Budget.of(WARM_UP_TIME);
    for (int round = 0; round < WARM_UP_ROUNDS && !time.isSpent(); round++) {
      for (String algorithm : Algorithms.names()) {
        solve(algorithm, problem);
      }
    }
  }

  /** Returns null if the experiment was stopped meanwhile. */
  private @Nullable Trial measure(Shape shape, long seed, String algorithm, Problem problem) {
    long start = System.nanoTime();
    Outcome outcome = solve(algorithm, problem);
    double seconds = (System.nanoTime() - start) / 1e9;
    String optimum = outcome instanceof Outcome.Infeasible ? "impossible" : Trial.TIMEOUT;
    if (outcome instanceof Outcome.Optimal optimal) {
      if (!problem.hard().stream().allMatch(optimal.model()::satisfies)) {
        throw new IllegalStateException(algorithm + " broke a hard clause of " + shape.name());
      }
      optimum =
          Arrays.stream(problem.costs(optimal.model()))
              .mapToObj(Long::toString)
              .collect(Collectors.joining("/"));
    }
    int clauses = problem.hard().size();
    return stopped
        ? null
        : new Trial(shape.name(), seed, algorithm, problem.variables(), clauses, seconds, optimum);
  }

  private Outcome solve(String algorithm, Problem problem) {
    budget = Budget.of(setup.timeout());
    return stopped ? new Outcome.Unknown() : Algorithms.named(algorithm).solve(problem, budget);
  }

  private void showProgress(String trial) {
    int all = Setup.SHAPES.size() * setup.samples() * Algorithms.names().size();
    int filled = BAR_WIDTH * trials.size() / all;
    String bar = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
    progress = "[" + bar + "] " + trials.size() + "/" + all + "  " + trial;
  }
}
