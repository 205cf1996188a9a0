package org.upgradeplan.cli;

import java.util.List;
import java.util.function.Supplier;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.load.ListsAge;
import org.upgradeplan.load.Machine;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.plan.Planner;
import org.upgradeplan.plan.Planning;
import org.upgradeplan.report.AptScript;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.HtmlReport;
import org.upgradeplan.report.JsonReport;
import org.upgradeplan.report.Prose;
import org.upgradeplan.report.Spelling;
import org.upgradeplan.report.TextReport;
import org.upgradeplan.text.Labels;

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
    Gate gate = PlanOptions.gate(arguments);
    Spelling spelling = PlanOptions.spelling(arguments);
    terminal.showActivity("reading the system");
    SystemState system = SystemLoader.load(inputs, terminal::showActivity);
    Budget budget = budgets.get();
    terminal.onInterrupt(budget::cancel);
    terminal.warn(system.warnings());
    terminal.showProgress(budget::activity);
    Machine machine = Machine.of(inputs);
    Planner planner = Planner.of(system, machine);
    Planning planning = planner.solve(request, policy, budget);
    Plan plan = planning.plan();
    if (format.equals("html") || (format.equals("json") && policy.has(Policy.Option.OTHER_PLANS))) {
      plan = plan.withOtherPlans(planning.otherPlans());
    }
    terminal.endProgress();
    terminal.warn(plan.warnings().subList(system.warnings().size(), plan.warnings().size()));
    switch (format) {
      case "json" -> terminal.print(JsonReport.of(plan, policy.has(Policy.Option.OTHER_PLANS)));
      case "apt" -> terminal.print(AptScript.of(plan, PlanOptions.scriptStyle(arguments)));
      case "lock" -> {
        // A status file has no room for remarks.
        Prose.caveats(plan, spelling).forEach(terminal::tell);
        plan.attention().stream()
            .filter(entry -> entry.kind() == Attention.Kind.SOURCES)
            .forEach(entry -> terminal.tell(entry.text()));
        terminal.print(planning.lock());
      }
      case "html" ->
          terminal.print(
              HtmlReport.of(
                  plan,
                  PlanOptions.facts(arguments, machine.name(), ListsAge.of(system.lists())),
                  spelling));
      default -> {
        TextReport.Style style =
            new TextReport.Style(
                terminal.width(),
                colour.equals("auto") ? terminal.wantsColour() : colour.equals("always"),
                arguments.has("--verbose"),
                spelling);
        // The plan is on the screen while the search for others goes on.
        terminal.print(TextReport.of(plan, style));
        terminal.print(TextReport.of(planning.otherPlans(), style));
      }
    }
    List<String> tripped = gate.trippedBy(plan);
    if (!tripped.isEmpty()) {
      terminal.error("failing on " + Labels.list(tripped, tripped.size(), "and"));
    }
    return Gate.exitStatus(plan.exitStatus(), !tripped.isEmpty());
  }
}
