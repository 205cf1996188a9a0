package org.upgradeplan.fleet;

import java.util.List;
import java.util.Map;
import org.upgradeplan.report.Html;
import org.upgradeplan.text.Labels;

/** A fleet as one web page: what needs a look, and then the hosts by plan. */
public final class FleetPage {
  private FleetPage() {}

  public static String of(FleetSummary summary, Map<String, String> facts) {
    Html page = new Html("Fleet plan: " + Labels.count(summary.hosts, "host"));
    page.element("h1", "", "Fleet plan").facts(facts);
    List<HostGroups.Group> plans = summary.plans.largestFirst();
    page.markup("<div class=\"tiles\">\n");
    page.tile("keep", summary.hosts, summary.hosts == 1 ? "host" : "hosts");
    page.tile("upgrade", plans.size(), plans.size() == 1 ? "distinct plan" : "distinct plans");
    page.tile("remove", summary.failed, "failed");
    page.markup("</div>\n");
    look(page, "Failures", summary.failures, "bad");
    look(page, "Removals", summary.removals, "bad");
    look(page, "Before you say yes", summary.attention, "note");
    page.element("h2", "", "Hosts by plan");
    for (HostGroups.Group plan : plans) {
      page.markup("<section>")
          .element("h3", "", Labels.count(plan.hosts.size(), "host") + ": " + plan.description)
          .element("p", "", String.join(", ", plan.hosts));
      page.element(
          "p",
          "quiet",
          "Plan "
              + plan.key
              + (plan.scripts.isEmpty()
                  ? ""
                  : ", carried out by " + String.join(", ", plan.scripts)));
      page.folded("Changes", plan.details.lines().toList());
      page.markup("</section>\n");
    }
    return page.end();
  }

  private static void look(Html page, String heading, HostGroups tally, String colour) {
    List<HostGroups.Group> groups = tally.largestFirst();
    if (!groups.isEmpty()) {
      page.element("h2", "", heading).markup("<table class=\"look\">\n");
      for (HostGroups.Group group : groups) {
        page.markup("<tr>")
            .element("td", colour, group.description)
            .element(
                "td",
                "",
                Labels.count(group.hosts.size(), "host") + ": " + String.join(", ", group.hosts))
            .markup("</tr>\n");
      }
      page.markup("</table>\n");
    }
  }
}
