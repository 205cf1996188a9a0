package org.upgradeplan.cli;

import java.util.function.Supplier;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.plan.Planning;
import org.upgradeplan.report.AptCommands;
import org.upgradeplan.report.HtmlReport;
import org.upgradeplan.report.JsonReport;
import org.upgradeplan.report.TextReport;

/** The main job: plan one request and print it. */
final class PlanCommand implements Command {
  @Override
  public int run(Arguments arguments, Terminal terminal) {

    Request request = PlanOptions.request(arguments);
    Policy policy = PlanOptions.policy(arguments);
    Supplier<Budget> budgets = PlanOptions.budgets(arguments);
    String format = arguments.choice("--format");
    String colour =
        arguments.text("--color", "auto").isEmpty() ? "always" : arguments.choice("--color");

    Inputs inputs = PlanOptions.inputs(arguments);
    terminal.showActivity("reading the system");
    SystemState system = SystemLoader.load(inputs, terminal::showActivity);
    Budget budget = budgets.get();
    terminal.onInterrupt(budget::cancel);
    terminal.warn(system.warnings());
    terminal.showProgress(budget::activity);
    Plan plan = new Planning(system, request, policy, budget).plan();
    terminal.endProgress();
    terminal.warn(plan.warnings().subList(system.warnings().size(), plan.warnings().size()));

    terminal.print(
        switch (format) {
          case "json" -> JsonReport.of(plan);
          case "apt" -> AptCommands.of(plan);
          case "html" -> HtmlReport.of(plan);
          default ->
              TextReport.of(
                  plan,
                  new TextReport.Style(
                      terminal.width(),
                      colour.equals("auto") ? terminal.wantsColour() : colour.equals("always"),
                      arguments.has("--verbose")));
        });
    return plan.exitStatus();
  }
}
