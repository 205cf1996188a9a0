package org.upgradeplan.fleet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.JsonWriter;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Words;

/** The hosts of a run grouped by plan, with the removals and failures that need a look. */
public final class FleetSummary {
  private static final int MOST_PRINTED = 10;

  final Tally plans = new Tally();
  final Tally removals = new Tally();
  final Tally failures = new Tally();
  final Tally attention = new Tally();
  final Set<String> suites = new LinkedHashSet<>();
  int hosts;
  int failed;
  private final Tally gates = new Tally();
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
      Tally.Group plan = plans.add(result.planId(), result.changes(), host);
      plan.details = keepsChanges ? result.changeLines() : "";
      plan.scripts.addAll(result.script().isEmpty() ? List.of() : List.of(result.script()));
    }
    result
        .attention()
        .forEach(
            entry ->
                attention.add(Labels.of(entry.kind()) + " " + entry.text(), entry.text(), host));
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
    JsonWriter json = new JsonWriter().beginObject().key("fleet").beginObject();
    json.key("hosts").value(hosts).key("solved").value(solved).key("failed").value(failed);
    json.key("plans")
        .objects(
            plans.largestFirst(),
            group ->
                counts(
                    json.key("plan").value(group.key).key("changes").value(group.description),
                    group));
    json.key("removals")
        .objects(
            removals.largestFirst(), group -> counts(json.key("package").value(group.key), group));
    json.key("failures")
        .objects(
            failures.largestFirst(), group -> counts(json.key("failure").value(group.key), group));
    json.key("attention")
        .objects(
            attention.largestFirst(),
            group ->
                counts(
                    json.key("kind")
                        .value(Words.of(group.key).get(0))
                        .key("text")
                        .value(group.description),
                    group));
    return json.endObject().endObject() + "\n";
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

  private static void counts(JsonWriter json, Tally.Group group) {
    json.key("hosts").value(group.hosts.size()).key("examples").strings(group.examples());
  }

  private static void section(String heading, Tally tally, List<String> lines) {
    List<Tally.Group> groups = tally.largestFirst();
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
