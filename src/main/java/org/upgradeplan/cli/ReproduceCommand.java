package org.upgradeplan.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.upgradeplan.experiment.Approach;
import org.upgradeplan.experiment.Experiment;
import org.upgradeplan.experiment.OwnSeries;
import org.upgradeplan.experiment.ReferenceSeries;
import org.upgradeplan.experiment.ReferenceSolver;
import org.upgradeplan.experiment.Results;
import org.upgradeplan.experiment.Series;
import org.upgradeplan.experiment.Setup;
import org.upgradeplan.experiment.Snapshots;
import org.upgradeplan.text.Labels;

/** Runs the paper's experiment, and writes its tables and figure. */
final class ReproduceCommand implements Command {
  private static final int SAMPLES = 5;
  private static final int PAPER_SAMPLES = 100;
  private static final int MOST_SAMPLES = 1000;
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration PAPER_TIMEOUT = Duration.ofMinutes(15);
  private static final int DISAGREEMENT = 1;
  private static final int INTERRUPTED = 3;

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path folder = Path.of(arguments.text("--out", "reproduction"));
    Experiment experiment =
        new Experiment(plan(arguments, terminal), folder, arguments.has("--fresh"));
    terminal.showProgress(experiment::progress);
    terminal.onInterrupt(experiment::stop);
    Optional<List<Results>> ended = experiment.run();
    terminal.endProgress();
    if (ended.isEmpty()) {
      terminal.error("interrupted; the same command without --fresh goes on from here");
      return INTERRUPTED;
    }

    List<String> files = new ArrayList<>(List.of("runs.csv"));
    List<String> disagreements = new ArrayList<>();
    for (Results results : ended.get()) {
      files.addAll(results.save(folder));
      disagreements.addAll(results.disagreements());
    }
    terminal.print(String.join("\n", ended.get().stream().map(Results::text).toList()));
    if (experiment.resumed() > 0) {
      String earlier = Labels.count(experiment.resumed(), "earlier run");
      terminal.tell("Reused " + earlier + "; --fresh measures everything again.");
    }
    terminal.tell("Wrote to " + folder + ": " + String.join(", ", files));
    disagreements.forEach(terminal::error);
    return disagreements.isEmpty() ? 0 : DISAGREEMENT;
  }

  private static List<Series> plan(Arguments arguments, Terminal terminal) {
    boolean full = arguments.has("--full");
    Setup setup =
        new Setup(
            !arguments.has("--no-slice"),
            requireNonNullElse(arguments.seconds("--timeout"), full ? PAPER_TIMEOUT : TIMEOUT),
            GenerateCommand.seed(arguments),
            (int) arguments.number("--samples", full ? PAPER_SAMPLES : SAMPLES, 1, MOST_SAMPLES));
    List<ReferenceSolver> solvers = solvers(arguments, terminal);
    boolean onePair = arguments.has("--pair") || arguments.has("--old") || arguments.has("--new");
    List<Series> plan = new ArrayList<>();
    for (Snapshots.Pair pair :
        onePair ? List.of(GenerateCommand.pair(arguments)) : List.of(Snapshots.Pair.values())) {
      Snapshots snapshots = GenerateCommand.snapshots(pair, arguments, terminal);
      plan.add(new OwnSeries(snapshots, setup));
      if (!solvers.isEmpty()) {
        plan.add(new ReferenceSeries(snapshots, setup, solvers, full));
      }
    }
    return plan;
  }

  private static List<ReferenceSolver> solvers(Arguments arguments, Terminal terminal) {
    List<ReferenceSolver> solvers = new ArrayList<>();
    if (!arguments.has("--own-only")) {
      solvers.addAll(ReferenceSolver.ofThePaper(note -> terminal.warn(List.of(note))));
    }
    for (String command : new LinkedHashSet<>(arguments.list("--maxsat-solver"))) {
      solvers.add(ReferenceSolver.ofCommand(command, Approach.MAXSAT));
    }
    for (String command : new LinkedHashSet<>(arguments.list("--pb-solver"))) {
      solvers.add(ReferenceSolver.ofCommand(command, Approach.PSEUDO_BOOLEAN));
    }
    return solvers;
  }
}
