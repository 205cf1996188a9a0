package org.upgradeplan.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.upgradeplan.experiment.Experiment;
import org.upgradeplan.experiment.Results;
import org.upgradeplan.experiment.Setup;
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

    boolean full = arguments.has("--full");
    Setup setup =
        new Setup(
            !arguments.has("--no-slice"),
            requireNonNullElse(arguments.seconds("--timeout"), full ? PAPER_TIMEOUT : TIMEOUT),
            GenerateCommand.seed(arguments),
            (int) arguments.number("--samples", full ? PAPER_SAMPLES : SAMPLES, 1, MOST_SAMPLES));
    Path folder = Path.of(arguments.text("--out", "reproduction"));

    Experiment experiment =
        new Experiment(
            GenerateCommand.snapshots(arguments, terminal),
            setup,
            folder,
            arguments.has("--fresh"));
    terminal.showProgress(experiment::progress);
    terminal.onInterrupt(experiment::stop);
    Optional<Results> ended = experiment.run();
    terminal.endProgress();
    if (ended.isEmpty()) {
      terminal.error("interrupted; the same command without --fresh goes on from here");
      return INTERRUPTED;
    }

    Results results = ended.get();
    List<String> files = results.save(folder);
    terminal.print(results.text());
    if (experiment.resumed() > 0) {
      String earlier = Labels.count(experiment.resumed(), "earlier run");
      terminal.tell("Reused " + earlier + "; --fresh measures everything again.");
    }
    terminal.tell("Wrote to " + folder + ": runs.csv, " + String.join(", ", files));
    results.disagreements().forEach(terminal::error);
    return results.disagreements().isEmpty() ? 0 : DISAGREEMENT;
  }
}
