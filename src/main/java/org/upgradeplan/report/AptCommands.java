package org.upgradeplan.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.text.Printable;

/** Shell commands that make apt carry out exactly a plan and leave the automatic marks right. */
public final class AptCommands {
  private AptCommands() {}

  /** Returns one command a line, each depending on the one before; comments say what is amiss. */
  public static String of(Plan plan) {
    StringBuilder script = new StringBuilder();
    for (Unmet unmet : Prose.refusals(plan)) {
      for (String line : Prose.refusal(unmet)) {
        comment(script, line);
      }
    }
    if (plan.status() != Plan.Status.OPTIMAL) {
      comment(script, Prose.verdict(plan));
    }
    for (String line : Prose.unchecked(plan)) {
      comment(script, line);
    }
    List<String> commands = new ArrayList<>();
    if (!plan.changes().isEmpty()) {
      commands.add(install(plan.changes()));
    }
    mark("manual", plan, action -> action.remarked() && !action.automatic(), commands);
    mark("auto", plan, action -> action.remarked() && action.automatic(), commands);
    // Installing a version clears the hold on it.
    mark("hold", plan, action -> action.held() && action.download() != null, commands);
    if (commands.isEmpty()) {
      comment(script, "Nothing to do.");
      return script.toString();
    }
    return script.append(String.join(" &&\n", commands)).append('\n').toString();
  }

  /** Names every change, so that apt has nothing left to decide. */
  private static String install(List<Action> changes) {
    StringJoiner command = new StringJoiner(" ");
    command.add(
        "apt-get install --no-install-recommends --no-install-suggests --no-auto-remove --mark-auto");
    // Even with nothing broken, apt's solvers add upgrades of their own: the rest of a source
    // package, or what an earlier Recommends led to. The classic one can be told not to.
    command.add("-o APT::Solver=internal -o APT::Get::AutoSolving=false");
    if (changes.stream().anyMatch(action -> action.kind() == Action.Kind.DOWNGRADE)) {
      command.add("--allow-downgrades");
    }
    if (changes.stream().anyMatch(Action::held)) {
      command.add("--allow-change-held-packages");
    }
    for (Action action : changes) {
      command.add(Shell.quote(argument(action)));
    }
    return command.toString();
  }

  private static String argument(Action action) {
    Action.Download download = action.download();
    if (download == null) {
      // The architecture keeps the final hyphen from being read as part of another package's name.
      return action.name() + ":" + action.arch() + "-";
    } else if (download.file().isEmpty()) {
      return action.label() + "=" + action.to();
    }
    return Path.of(download.file()).toAbsolutePath().normalize().toString();
  }

  private static void mark(String mark, Plan plan, Predicate<Action> test, List<String> commands) {
    String names =
        plan.actions().stream()
            .filter(test)
            .map(action -> Shell.quote(action.label()))
            .collect(Collectors.joining(" "));
    if (!names.isEmpty()) {
      commands.add("apt-mark " + mark + " " + names);
    }
  }

  /** Pasted into zsh, a comment is a command; so it keeps no character that could start another. */
  private static void comment(StringBuilder script, String text) {
    script
        .append("# ")
        .append(Printable.of(text).replaceAll("[`$;&\\\\'\"]", " ").stripTrailing())
        .append('\n');
  }
}
