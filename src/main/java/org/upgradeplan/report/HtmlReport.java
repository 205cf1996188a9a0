package org.upgradeplan.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Answer;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Cause;
import org.upgradeplan.model.OtherPlan;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Summary;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.text.Labels;

/**
 * A plan as one self-contained page. All content is escaped markup; the page's script only filters
 * the table and draws the graph from it.
 */
public final class HtmlReport {
  private static final int MOST_MOVED_PARTS = 3;

  private final Plan plan;
  private final ArgumentStyle argumentStyle;
  private final Html page;

  private HtmlReport(Plan plan, ArgumentStyle argumentStyle) {
    this.plan = plan;
    this.argumentStyle = argumentStyle;
    page = new Html("Upgrade plan: " + plan.summary().inWords());
  }

  /** Takes what the plan was made for and from, by label and in order. */
  public static String of(Plan plan, Map<String, String> facts, ArgumentStyle argumentStyle) {
    return new HtmlReport(plan, argumentStyle).write(facts);
  }

  private String write(Map<String, String> facts) {
    page.element("h1", "", "Upgrade plan").facts(facts);
    attention();
    summary();
    for (Unmet unmet : Sentences.refusals(plan)) {
      page.element("pre", "refusal", String.join("\n", Sentences.refusal(unmet, argumentStyle)));
    }
    for (Answer answer : plan.answers()) {
      page.element("pre", "answer", String.join("\n", Sentences.answer(answer)));
    }
    removals();
    if (!plan.changes().isEmpty()) {
      changes();
    }
    remarks();
    otherPlans();
    return page.end();
  }

  private void attention() {
    if (!plan.attention().isEmpty()) {
      page.markup("<section class=\"attention\">")
          .element("h2", "", "Before you say yes")
          .markup("<ul>\n");
      plan.attention()
          .forEach(
              entry ->
                  page.element(
                      "li", entry.kind() == Attention.Kind.DROPPED ? "bad" : "", entry.text()));
      page.markup("</ul></section>\n");
    }
  }

  private void summary() {
    Summary summary = plan.summary();
    page.element(
        "p",
        plan.exitStatus() == 0 && plan.unchecked().isEmpty() ? "verdict good" : "verdict bad",
        Sentences.verdict(plan) + Sentences.leftUnmet(plan));
    page.element("p", "quiet", Sentences.meaning(plan));
    Sentences.unchecked(plan).forEach(line -> page.element("p", "verdict bad", line));
    page.markup("<div class=\"tiles\">\n");
    page.tile("remove", summary.remove(), "to remove");
    page.tile("install", summary.install(), "to install");
    page.tile("upgrade", summary.upgrade(), "to upgrade");
    page.tile("downgrade", summary.downgrade(), "to downgrade");
    page.tile("keep", summary.keep(), "kept");
    page.markup("</div>\n");
    page.element(
        "p",
        "quiet",
        "Download size: "
            + Labels.size(summary.downloadBytes())
            + ". "
            + Sentences.diskChange(summary.diskChange())
            + ".");
    Stream.concat(plan.warnings().stream(), Sentences.notes(plan, MOST_MOVED_PARTS).stream())
        .forEach(note -> page.element("p", "note", note));
  }

  private void removals() {
    Removals removals = new Removals(plan);
    if (plan.summary().remove() > 0) {
      page.element("h2", "", plan.has(Attention.Kind.PURGE) ? "Purges" : "Removals");
    }
    page.list(
        "bad",
        removals.explained.values().stream()
            .flatMap(List::stream)
            .map(Removals::withReason)
            .toList());
    list("Installed automatically", removals.unmissed.stream().map(Removals::withReason));
    list(
        "Renamed",
        removals.renamed.stream().map(action -> action.label() + " -> " + action.successor()));
  }

  private void otherPlans() {
    if (!plan.otherPlans().isEmpty()) {
      page.element("h2", "", "Other plans");
      page.markup("<dl>\n");
      for (OtherPlan other : plan.otherPlans()) {
        page.markup("<dt>");
        page.element("code", "", argumentStyle.of(other.amendments()));
        page.element("dd", "", other.text());
      }
      page.markup("</dl>\n");
    }
  }

  private void changes() {
    page.element("h2", "", "Why each change is there");
    page.element(
        "p",
        "quiet",
        "Each box brings about those to its right. Click a box to open it, or a row of the table to trace it.");
    page.markup("<div id=\"graph\" class=\"pane\"></div>\n");
    page.element("h2", "", "Changes");
    page.markup(
        "<p><input id=\"search\" type=\"search\" placeholder=\"Search names, versions, reasons\" aria-label=\"Search the changes\"> <span id=\"count\" class=\"quiet\"></span></p>\n");
    page.markup(
        "<div class=\"pane\"><table id=\"changes\">\n<thead><tr><th>Action<th>Package<th>Version<th>From<th>Reason</thead>\n<tbody>\n");
    for (Action action : plan.changes()) {
      Cause cause = requireNonNull(action.cause());
      page.markup(
          "<tr tabindex=\"0\" data-by=\""
              + Html.escape(cause.by())
              + "\" data-root=\""
              + Labels.of(cause.kind())
              + "\">");
      page.element("td", action.kind().label(), Sentences.verb(action));
      for (String cell :
          List.of(
              action.label(),
              Sentences.versions(action),
              Sentences.source(action) + (Sentences.isSecurity(action) ? " [security]" : ""),
              cause.text())) {
        page.element("td", "", cell);
      }
      page.markup("</tr>\n");
    }
    page.markup("</tbody>\n</table></div>\n");
  }

  private void remarks() {
    list(
        "Steps",
        Sentences.steps(requireNonNullElse(plan.steps(), List.of()), Integer.MAX_VALUE).stream());
    if (plan.vulnerabilities() != null) {
      list(
          "Vulnerabilities",
          Sentences.vulnerabilities(plan.vulnerabilities(), Integer.MAX_VALUE).stream());
    }
    list("Not upgrading", plan.keptBack().stream().map(Sentences::keptBack));
    list("Choices", plan.choices().stream().map(Sentences::choice));
    list("No longer needed", plan.noLongerNeeded().stream());
    list("Installed, but no source offers them any more", plan.obsolete().stream());
    list("Recommends left out", plan.recommendsLeftOut().stream());
    list("Costs", plan.levels().stream().map(Sentences::cost));
  }

  private void list(String title, Stream<String> items) {
    page.folded(title, items.toList());
  }
}
