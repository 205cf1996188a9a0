package org.upgradeplan.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.upgradeplan.bmo.Algorithm;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.exchange.Wcnf;
import org.upgradeplan.exchange.WcnfReader;
import org.upgradeplan.load.Disk;

/** Solves a WCNF file level by level, and answers as a MaxSAT solver does. */
final class SolveCommand implements Command {
  private static final int UNSATISFIABLE = 1;
  private static final int OUT_OF_TIME = 3;

  @Override
  public int run(Arguments arguments, Terminal terminal) {

    Algorithm algorithm = Algorithms.named(arguments.choice("--algorithm"));
    Supplier<Budget> budgets = PlanOptions.budgets(arguments);

    terminal.showActivity("reading the clauses");
    Wcnf wcnf = read(arguments.positional(), terminal);
    Budget budget = budgets.get();
    terminal.showProgress(budget::activity);
    terminal.onInterrupt(budget::cancel);
    Outcome outcome = algorithm.solve(wcnf.problem(), budget);
    terminal.endProgress();
    terminal.print(wcnf.answer(outcome));
    if (outcome instanceof Outcome.Optimal) {
      return 0;
    }
    return outcome instanceof Outcome.Infeasible ? UNSATISFIABLE : OUT_OF_TIME;
  }

  private static Wcnf read(String file, Terminal terminal) {
    if (file.equals("-")) {
      return WcnfReader.read("standard input", terminal.in());
    }
    try (InputStream in = Disk.open(Path.of(file))) {
      return WcnfReader.read(file, in);
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
  }
}
