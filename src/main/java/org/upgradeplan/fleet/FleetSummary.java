package org.upgradeplan.fleet;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.Json;
import org.upgradeplan.text.Labels;

/** The hosts of a run grouped by plan, with the removals and failures that need a look. */
public final class FleetSummary {
  private static final int MOST_PRINTED = 10;

  final HostGroups plans = new HostGroups();
  final HostGroups removals = new HostGroups();
  final HostGroups failures = new HostGroups();
  final HostGroups attention = new HostGroups();
  final Set<String> suites = new LinkedHashSet<>();
  int hosts;
  int failed;
  private final HostGroups gates = new HostGroups();
  private final boolean keepsChanges;
  private int solved;
  private int worstPlan;
  private int worstError;

  /** Only a web page needs each plan's changes, which can be most of the memory in use. */
  FleetSummary(boolean keepsChanges) {
    this.keepsChanges = keepsChanges;
  }

  /** Returns the suites that any host was planned with, and their dates. */
  public List<String> suites() {
    return List.copyOf(suites);
  }

  void add(String host, HostResult result, boolean wasSolved) {
    hosts++;
    solved += wasSolved && !result.isError() ? 1 : 0;
    if (result.isError()) {
      worstError = Math.max(worstError, result.exitStatus());
    } else {
      // A host that nothing could be checked for is no all-clear, though its plan has no fault.
      int status = result.exitStatus() == Gate.TRIPPED ? 0 : result.exitStatus();
      worstPlan = Math.max(worstPlan, Math.max(status, result.failures().isEmpty() ? 0 : 1));
      HostGroups.Group plan = plans.add(result.planId(), result.changes(), host);
      plan.details = keepsChanges ? result.changeLines() : "";
      plan.scripts.addAll(result.script().isEmpty() ? List.of() : List.of(result.script()));
    }
    result.attention().forEach(entry -> attention.add(Labels.of(entry.kind()), entry.text(), host));
    result.tripped().forEach(kind -> gates.add(kind, kind, host));
    result.removals().forEach(name -> removals.add(name, name, host));
    failed += result.failures().isEmpty() ? 0 : 1;
    result.failures().forEach(failure -> failures.add(failure, failure, host));
  }

  /** Returns 2 if a host could not be read, and otherwise the worst status of any plan. */
  public int exitStatus() {
    return worstError != 0
        ? worstError
        : Gate.exitStatus(worstPlan, !gates.largestFirst().isEmpty());
  }

  public String json() {
    return Json.of(
            this, (json, summary) -> Json.object(json, "fleet", summary, FleetSummary::members))
        + "\n";
  }

  private static void members(JsonGenerator json, FleetSummary summary) throws IOException {
    json.writeNumberField("hosts", summary.hosts);
    json.writeNumberField("solved", summary.solved);
    json.writeNumberField("failed", summary.failed);
    groups(json, "plans", summary.plans, "plan", "changes");
    groups(json, "removals", summary.removals, "package", "");
    groups(json, "failures", summary.failures, "failure", "");
    groups(json, "attention", summary.attention, "kind", "text");
  }

  public List<String> text() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Labels.count(hosts, "host")
            + ", "
            + Labels.count(plans.largestFirst().size(), "distinct plan")
            + ", "
            + failed
            + " failed");
    section("Plans:", plans, lines);
    section("Removals:", removals, lines);
    section("Before you say yes:", attention, lines);
    section("Failures:", failures, lines);
    section("Failing on:", gates, lines);
    return lines;
  }

  /** Writes each group with its key and, unless that field's name is "", its description. */
  private static void groups(
      JsonGenerator json, String name, HostGroups groups, String keyField, String descriptionField)
      throws IOException {
    Json.objects(
        json,
        name,
        groups.largestFirst(),
        (out, group) -> {
          out.writeStringField(keyField, group.key);
          if (!descriptionField.isEmpty()) {
            out.writeStringField(descriptionField, group.description);
          }
          out.writeNumberField("hosts", group.hosts.size());
          Json.strings(out, "examples", group.examples());
        });
  }

  private static void section(String heading, HostGroups tally, List<String> lines) {
    List<HostGroups.Group> groups = tally.largestFirst();
    if (!groups.isEmpty()) {
      lines.add(heading);
    }
    groups.stream()
        .limit(MOST_PRINTED)
        .forEach(
            group ->
                lines.add(
                    "  "
                        + Labels.count(group.hosts.size(), "host")
                        + ": "
                        + group.description
                        + " ("
                        + group.names()
                        + ")"));
    if (groups.size() > MOST_PRINTED) {
      lines.add("  and " + (groups.size() - MOST_PRINTED) + " more, in the last JSON line");
    }
  }
}
