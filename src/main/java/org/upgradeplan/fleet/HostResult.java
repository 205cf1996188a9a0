package org.upgradeplan.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Plan;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.JsonReport;
import org.upgradeplan.report.JsonWriter;
import org.upgradeplan.report.Prose;

/**
 * What is kept of one host's plan: enough to print and to sum up, and no package data.
 *
 * @param json the members of the plan's document
 * @param planId a digest that is equal for hosts with the same changes
 * @param failure why the host needs a look; "" if it does not
 * @param changeLines each change on a line
 * @param tripped the kinds for which the gate fails it
 * @param script the name of its script; "" if it has none
 */
record HostResult(
    int exitStatus,
    String json,
    String planId,
    String changes,
    List<String> removals,
    String failure,
    List<String> warnings,
    String changeLines,
    List<Attention> attention,
    List<String> tripped,
    String script) {
  private static final int BAD_INPUT = 2;

  static HostResult of(
      Plan plan, List<String> warnings, boolean withKept, List<String> tripped, String script) {
    StringBuilder changes = new StringBuilder();
    List<String> removals = new ArrayList<>();
    for (Action action : plan.changes()) {
      changes
          .append(action.kind().label())
          .append(' ')
          .append(action.label())
          .append(' ')
          .append(action.to())
          .append('\n');
      if (action.kind() == Action.Kind.REMOVE && action.successor() == null) {
        removals.add(action.label());
      }
    }
    String failure =
        plan.exitStatus() == 0
            ? String.join("; ", plan.unchecked())
            : Prose.refusals(plan).isEmpty()
                ? "time ran out"
                : Prose.refusals(plan).get(0).headline();
    String planId =
        UUID.nameUUIDFromBytes(changes.toString().getBytes(UTF_8))
            .toString()
            .replace("-", "")
            .substring(0, 12);
    return new HostResult(
        Gate.exitStatus(plan.exitStatus(), !tripped.isEmpty()),
        JsonReport.members(plan, withKept),
        planId,
        plan.summary().inWords(),
        removals,
        failure,
        warnings,
        changes.toString().replace(" null\n", "\n"),
        plan.attention(),
        tripped,
        script);
  }

  static HostResult failed(String error) {
    String json =
        new JsonWriter().key("status").value("error").key("error").value(error).toString();
    return new HostResult(
        BAD_INPUT, json, "", "", List.of(), error, List.of(), "", List.of(), List.of(), "");
  }

  boolean isError() {
    return exitStatus == BAD_INPUT;
  }
}
