package org.upgradeplan.fleet;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.report.JsonWriter;
import org.upgradeplan.text.Labels;

/** The hosts of a run grouped by plan, with the removals and failures that need a look. */
public final class FleetSummary {
  private static final int MOST_PRINTED = 10;

  private final Tally plans = new Tally();
  private final Tally removals = new Tally();
  private final Tally failures = new Tally();
  private int hosts;
  private int solved;
  private int failed;
  private int worstPlan;
  private boolean anyError;

  FleetSummary() {}

  void add(String host, HostResult result, boolean wasSolved) {
    hosts++;
    solved += wasSolved && !result.isError() ? 1 : 0;
    if (result.isError()) {
      anyError = true;
    } else {
      worstPlan = Math.max(worstPlan, result.exitStatus());
      plans.add(result.planId(), result.changes(), host);
    }
    result.removals().forEach(name -> removals.add(name, name, host));
    if (!result.failure().isEmpty()) {
      failed++;
      failures.add(result.failure(), result.failure(), host);
    }
  }

  /** Returns 2 if a host could not be read, and otherwise the highest status of any plan. */
  public int exitStatus() {
    return anyError ? 2 : worstPlan;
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
    section("Failures:", failures, lines);
    return lines;
  }

  private static void counts(JsonWriter json, Tally.Group group) {
    json.key("hosts").value(group.hosts).key("examples").strings(group.examples);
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
                        + Labels.count(group.hosts, "host")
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
