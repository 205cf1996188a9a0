package org.upgradeplan.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.upgradeplan.fleet.Fleet;
import org.upgradeplan.fleet.FleetPage;
import org.upgradeplan.fleet.FleetSummary;

/** One request for many hosts. */
final class FleetCommand implements Command {
  private static final int MOST_THREADS = 1024;

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    boolean isPage = arguments.choice("--format").equals("html");
    if (arguments.has("--status")) {
      throw arguments.usage("each host has its own status file, so --status cannot be used");
    }
    Matcher shard =
        Pattern.compile("([1-9][0-9]{0,5})/([1-9][0-9]{0,5})")
            .matcher(arguments.text("--shard", "1/1"));
    if (!shard.matches() || Integer.parseInt(shard.group(1)) > Integer.parseInt(shard.group(2))) {
      throw arguments.usage("--shard takes I/N with I from 1 to N");
    }
    int threads =
        (int)
            arguments.number("--jobs", Runtime.getRuntime().availableProcessors(), 1, MOST_THREADS);
    Fleet.Job job =
        new Fleet.Job(
            PlanOptions.request(arguments),
            PlanOptions.policy(arguments),
            PlanOptions.budgets(arguments),
            Integer.parseInt(shard.group(1)),
            Integer.parseInt(shard.group(2)),
            threads,
            arguments.has("--verbose"),
            PlanOptions.gate(arguments),
            arguments.path("--scripts"),
            PlanOptions.scriptStyle(arguments));

    FleetSummary summary =
        new Fleet(PlanOptions.inputs(arguments), job)
            .run(
                Path.of(arguments.positional()),
                isPage,
                isPage ? line -> {} : terminal::print,
                terminal::showActivity);
    terminal.endProgress();
    terminal.print(
        isPage
            ? FleetPage.of(summary, PlanOptions.facts(arguments, "", summary.suites()))
            : summary.json());
    summary.text().forEach(terminal::tell);
    return summary.exitStatus();
  }
}
