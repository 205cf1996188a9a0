package org.upgradeplan.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Aim;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Request;
import org.upgradeplan.model.Unchecked;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.Json;
import org.upgradeplan.report.JsonReport;
import org.upgradeplan.report.Sentences;

/**
 * What is kept of one host's plan: enough to print and to sum up, and no package data.
 *
 * @param json the plan's document, or that of the error
 * @param planId a digest that is equal for hosts with the same changes
 * @param failures why the host needs a look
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
    List<String> failures,
    List<String> warnings,
    String changeLines,
    List<Attention> attention,
    List<String> tripped,
    String script) {
  static final int BAD_INPUT = 2;
  static final int INTERNAL_ERROR = 70;

  static HostResult of(Plan plan, List<String> warnings, Fleet.Job job, String script) {
    List<String> tripped = job.gate().trippedBy(plan);
    StringBuilder changes = new StringBuilder();
    List<String> removals = new ArrayList<>();
    for (Action action : plan.changes()) {
      changes
          .append(Sentences.verb(action))
          .append(' ')
          .append(action.label())
          .append(action.to() == null ? "" : " " + action.to())
          .append('\n');
      if (action.kind() == Action.Kind.REMOVE && action.successor() == null) {
        removals.add(action.label());
      }
    }
    String planId =
        UUID.nameUUIDFromBytes(changes.toString().getBytes(UTF_8))
            .toString()
            .replace("-", "")
            .substring(0, 12);
    return new HostResult(
        Gate.exitStatus(plan.exitStatus(), !tripped.isEmpty()),
        Json.of(
            job.withKept() ? plan.actions() : plan.changes(),
            (json, actions) -> JsonReport.members(json, plan, actions)),
        planId,
        plan.summary().inWords(),
        removals,
        failuresOf(plan, job.request()),
        warnings,
        changes.toString(),
        plan.attention(),
        tripped,
        script);
  }

  static HostResult failed(String error, int exitStatus) {
    String document =
        Json.of(
            error,
            (json, text) -> {
              json.writeStringField("status", "error");
              json.writeStringField("error", text);
            });
    return new HostResult(
        exitStatus,
        document,
        "",
        "",
        List.of(),
        List.of(error),
        List.of(),
        "",
        List.of(),
        List.of(),
        "");
  }

  boolean isError() {
    return exitStatus == BAD_INPUT || exitStatus == INTERNAL_ERROR;
  }

  /** A check that only a gate asks for trips that gate, and is no failure. */
  private static List<String> failuresOf(Plan plan, Request request) {
    boolean asksForCheck =
        request.has(Request.Goal.SECURITY) || request.aim() instanceof Aim.FixFindings;
    List<String> failures = new ArrayList<>();
    plan.cautions().unchecked().stream()
        .filter(gap -> asksForCheck && gap.gates().contains(Unchecked.SECURITY))
        .forEach(gap -> failures.add(gap.text()));
    Sentences.refusals(plan).forEach(refusal -> failures.add(Sentences.refusalInBrief(refusal)));
    if (plan.exitStatus() == 3) {
      failures.add("time ran out");
    }
    return failures;
  }
}
