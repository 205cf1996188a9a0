package org.upgradeplan.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Answer;
import org.upgradeplan.model.Cause;
import org.upgradeplan.model.OtherPlan;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Summary;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;

/**
 * A plan as one self-contained page. All content is escaped markup; the page's script only filters
 * the table and draws the graph from it.
 */
public final class HtmlReport {
  private final Plan plan;
  private final StringBuilder out = new StringBuilder();

  private HtmlReport(Plan plan) {
    this.plan = plan;
  }

  public static String of(Plan plan) {
    return new HtmlReport(plan).page();
  }

  private String page() {
    String style = resource("page.css");
    String script = resource("page.js");
    out.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src ")
        .append(hash(style))
        .append("; script-src ")
        .append(hash(script))
        .append("\">\n");
    element("title", "", "Upgrade plan: " + plan.summary().inWords());
    out.append("<style>").append(style).append("</style>\n</head>\n<body>\n");
    summary();
    for (Unmet unmet : Prose.refusals(plan)) {
      element("pre", "refusal", String.join("\n", Prose.refusal(unmet)));
    }
    for (Answer answer : plan.answers()) {
      element("pre", "answer", String.join("\n", Prose.answer(answer)));
    }
    removals();
    if (!plan.changes().isEmpty()) {
      changes();
    }
    remarks();
    otherPlans();
    return out.append("<script>").append(script).append("</script>\n</body>\n</html>\n").toString();
  }

  private void summary() {
    Summary summary = plan.summary();
    element("h1", "", "Upgrade plan");
    element(
        "p",
        plan.exitStatus() == 0 && plan.unchecked().isEmpty() ? "verdict good" : "verdict bad",
        Prose.verdict(plan) + Prose.leftUnmet(plan));
    Prose.unchecked(plan).forEach(line -> element("p", "verdict bad", line));
    out.append("<div class=\"tiles\">\n");
    tile("remove", summary.remove(), "to remove");
    tile("install", summary.install(), "to install");
    tile("upgrade", summary.upgrade(), "to upgrade");
    tile("downgrade", summary.downgrade(), "to downgrade");
    tile("keep", summary.keep(), "kept");
    out.append("</div>\n");
    element(
        "p",
        "quiet",
        "Download size: "
            + Prose.size(summary.downloadBytes())
            + ". "
            + Prose.diskChange(summary.diskChange())
            + ". Costs: "
            + plan.levels().stream().map(Prose::cost).collect(Collectors.joining(", "))
            + ".");
    Stream.concat(plan.warnings().stream(), Prose.notes(plan).stream())
        .forEach(note -> element("p", "note", note));
  }

  private void removals() {
    Removals removals = new Removals(plan);
    if (plan.summary().remove() > 0) {
      element("h2", "", "Removals");
    }
    list(
        "Lost or requested",
        true,
        removals.explained.values().stream().flatMap(List::stream).map(Removals::withReason));
    list("Installed automatically", false, removals.unmissed.stream().map(Removals::withReason));
    list(
        "Renamed",
        false,
        removals.renamed.stream().map(action -> action.label() + " -> " + action.successor()));
  }

  private void otherPlans() {
    if (!plan.otherPlans().isEmpty()) {
      element("h2", "", "Other plans");
      out.append("<dl>\n");
      for (OtherPlan other : plan.otherPlans()) {
        out.append("<dt>");
        element("code", "", Prose.arguments(other));
        element("dd", "", other.text());
      }
      out.append("</dl>\n");
    }
  }

  private void changes() {
    element("h2", "", "Why each change is there");
    element(
        "p",
        "quiet",
        "Each box brings about those to its right. Click a box to open it, or a row of the table to trace it.");
    out.append("<div id=\"graph\" class=\"pane\"></div>\n");
    element("h2", "", "Changes");
    out.append(
        "<p><input id=\"search\" type=\"search\" placeholder=\"Search names, versions, reasons\" aria-label=\"Search the changes\"> <span id=\"count\" class=\"quiet\"></span></p>\n");
    out.append(
        "<div class=\"pane\"><table id=\"changes\">\n<thead><tr><th>Action<th>Package<th>Version<th>From<th>Reason</thead>\n<tbody>\n");
    for (Action action : plan.changes()) {
      Cause cause = requireNonNull(action.cause());
      out.append("<tr tabindex=\"0\" data-by=\"")
          .append(escape(cause.by()))
          .append("\" data-root=\"")
          .append(Labels.of(cause.kind()))
          .append("\">");
      element("td", action.kind().label(), action.kind().label());
      for (String cell :
          List.of(
              action.label(),
              Prose.versions(action),
              Prose.source(action) + (Prose.isSecurity(action) ? " [security]" : ""),
              cause.text())) {
        element("td", "", cell);
      }
      out.append("</tr>\n");
    }
    out.append("</tbody>\n</table></div>\n");
  }

  private void remarks() {
    list("Not upgrading", false, plan.keptBack().stream().map(Prose::keptBack));
    list("Choices", false, plan.choices().stream().map(Prose::choice));
    list("No longer needed", false, plan.noLongerNeeded().stream());
    list("Installed, but no source offers them any more", false, plan.obsolete().stream());
    list("Recommends left out", false, plan.recommendsLeftOut().stream());
  }

  private void list(String title, boolean open, Stream<String> items) {
    List<String> all = items.toList();
    if (!all.isEmpty()) {
      out.append(open ? "<details open>" : "<details>");
      element("summary", "", title + " (" + all.size() + ")");
      out.append("<ul>\n");
      all.forEach(item -> element("li", "", item));
      out.append("</ul></details>\n");
    }
  }

  private void tile(String kind, int count, String label) {
    out.append("<div>");
    element("strong", count == 0 ? "quiet" : kind, Integer.toString(count));
    out.append(label).append("</div>\n");
  }

  private void element(String tag, String classes, String text) {
    out.append('<')
        .append(tag)
        .append(classes.isEmpty() ? "" : " class=\"" + classes + "\"")
        .append('>');
    out.append(text.lines().map(HtmlReport::escape).collect(Collectors.joining("\n")));
    out.append("</").append(tag).append('>');
  }

  private static String escape(String text) {
    return Printable.of(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String hash(String inline) {
    try {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(inline.getBytes(UTF_8)))
          + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
