package org.upgradeplan.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Answer;
import org.upgradeplan.model.Cause;
import org.upgradeplan.model.Choice;
import org.upgradeplan.model.Explanation;
import org.upgradeplan.model.KeptBack;
import org.upgradeplan.model.OtherPlan;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Summary;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.model.Vulnerability;
import org.upgradeplan.text.Labels;

/** A plan as JSON, as docs/plan.schema.json describes it. Fields may be added but never changed. */
public final class JsonReport {
  private static final int SCHEMA = 1;

  private static final int KEEP_CHARACTERS = 160;
  private static final int CHANGE_CHARACTERS = 400;

  private final JsonWriter json;

  private JsonReport(List<Action> actions) {
    int expected = 0;
    for (Action action : actions) {
      expected += action.kind() == Action.Kind.KEEP ? KEEP_CHARACTERS : CHANGE_CHARACTERS;
    }
    json = new JsonWriter(expected);
  }

  /** Returns the whole document. Other plans are in it only if they were searched for. */
  public static String of(Plan plan, boolean withOtherPlans) {
    JsonReport report = new JsonReport(plan.actions());
    report.json.beginObject();
    report.write(plan, plan.actions());
    if (withOtherPlans) {
      report.json.key("otherPlans").objects(plan.otherPlans(), report::otherPlan);
    }
    return report.json.key("warnings").strings(plan.warnings()).endObject().line();
  }

  /** Returns the members of the document but its warnings, with or without the kept packages. */
  public static String members(Plan plan, boolean withKept) {
    List<Action> actions = withKept ? plan.actions() : plan.changes();
    JsonReport report = new JsonReport(actions);
    report.write(plan, actions);
    return report.json.toString();
  }

  private void write(Plan plan, List<Action> actions) {
    json.key("schema").value(SCHEMA).key("status").value(Labels.of(plan.status()));
    json.key("levels")
        .objects(
            plan.levels(),
            level ->
                json.key("name")
                    .value(level.name())
                    .key("cost")
                    .value(level.cost())
                    .key("proven")
                    .value(level.proven()));
    json.key("actions").objects(actions, this::action);
    json.key("unmet").objects(plan.unmet(), this::unmet);
    if (plan.impossibility() != null) {
      json.key("impossibility").beginObject();
      unmet(plan.impossibility());
      json.endObject();
    }
    summary(plan.summary());
    json.key("notUpgrading").objects(plan.keptBack(), this::keptBack);
    json.key("noLongerNeeded").strings(plan.noLongerNeeded());
    json.key("obsolete").strings(plan.obsolete());
    json.key("choices").objects(plan.choices(), this::choice);
    json.key("recommendsLeftOut").strings(plan.recommendsLeftOut());
    json.key("answers").objects(plan.answers(), this::answer);
    json.key("attention")
        .objects(
            plan.attention(),
            entry ->
                json.key("kind")
                    .value(Labels.of(entry.kind()))
                    .key("packages")
                    .strings(entry.packages())
                    .key("text")
                    .value(entry.text()));
    json.key("notes").strings(plan.notes());
    json.key("unchecked").strings(plan.unchecked());
    json.key("scope").value(Labels.of(plan.scope()));
    if (!plan.shortfall().securityLeft().isEmpty()) {
      json.key("securityLeft").strings(plan.shortfall().securityLeft());
    }
    if (plan.steps() != null) {
      json.key("steps").beginArray();
      for (List<Action> step : plan.steps()) {
        json.objects(
            step,
            action -> json.key("package").value(action.name()).key("arch").value(action.arch()));
      }
      json.endArray();
    }
    if (plan.vulnerabilities() != null) {
      json.key("vulnerabilities").objects(plan.vulnerabilities(), this::vulnerability);
    }
  }

  private void action(Action action) {
    json.key("action")
        .value(action.kind().label())
        .key("package")
        .value(action.name())
        .key("arch")
        .value(action.arch());
    json.key("from")
        .value(action.from())
        .key("to")
        .value(action.to())
        .key("automatic")
        .value(action.automatic());
    if (action.candidate() != null) {
      json.key("candidate").value(action.candidate());
    }
    if (action.held()) {
      json.key("held").value(true);
    }
    if (action.requested()) {
      json.key("requested").value(true);
    }
    Action.Download download = action.download();
    if (download != null) {
      json.key("suite")
          .value(orNull(download.suite()))
          .key("security")
          .value(download.security())
          .key("downloadBytes")
          .value(download.bytes());
      if (!download.file().isEmpty()) {
        json.key("file").value(download.file());
      }
    }
    if (action.reinstalled()) {
      json.key("reinstall").value(true);
    }
    if (action.kind() == Action.Kind.KEEP && action.remarked()) {
      json.key("remarked").value(true);
    }
    if (action.purged()) {
      json.key("purge").value(true);
    }
    if (action.configFilesOnly()) {
      json.key("configFilesOnly").value(true);
    }
    if (action.dropped()) {
      json.key("dropped").value(true);
    }
    if (action.successor() != null) {
      json.key("successor").value(action.successor());
    }
    Cause cause = action.cause();
    if (cause != null) {
      json.key("diskBytes").value(action.diskChange());
      json.key("reason").beginObject().key("kind").value(Labels.of(cause.kind()));
      json.key("by").value(orNull(cause.by())).key("relation").value(orNull(cause.relation()));
      json.key("text").value(cause.text()).endObject();
    }
  }

  private void unmet(Unmet unmet) {
    json.key("request")
        .value(unmet.request())
        .key("action")
        .value(unmet.action())
        .key("headline")
        .value(unmet.headline());
    json.key("clashesWith").strings(unmet.clashesWith());
    if (!unmet.sourceFaults().isEmpty()) {
      json.key("sourceFaults").strings(unmet.sourceFaults());
    }
    explanation(unmet.explanation());
    json.key("fixes")
        .objects(
            unmet.fixes(),
            fix -> {
              json.key("add")
                  .strings(fix.add())
                  .key("drop")
                  .strings(fix.drop())
                  .key("text")
                  .value(fix.text());
              summary(fix.summary());
              if (!fix.givenUp().isEmpty()) {
                json.key("givenUp").strings(fix.givenUp());
              }
            });
  }

  private void explanation(Explanation explanation) {
    json.key("explanation").beginObject().key("steps").strings(explanation.steps());
    json.key("facts")
        .objects(
            explanation.facts(),
            fact -> {
              json.key("kind")
                  .value(Labels.of(fact.kind()))
                  .key("package")
                  .value(orNull(fact.subject()));
              json.key("version")
                  .value(orNull(fact.version()))
                  .key("relation")
                  .value(orNull(fact.relation()));
              json.key("text").value(fact.text());
            });
    json.key("minimal").value(explanation.minimal()).endObject();
  }

  private void summary(Summary summary) {
    json.key("summary").beginObject();
    json.key("install").value(summary.install()).key("upgrade").value(summary.upgrade());
    json.key("downgrade").value(summary.downgrade()).key("remove").value(summary.remove());
    if (summary.reinstall() > 0) {
      json.key("reinstall").value(summary.reinstall());
    }
    json.key("keep").value(summary.keep()).key("notUpgrading").value(summary.notUpgrading());
    json.key("downloadBytes")
        .value(summary.downloadBytes())
        .key("diskBytes")
        .value(summary.diskChange());
    json.endObject();
  }

  private void keptBack(KeptBack kept) {
    json.key("package")
        .value(kept.label())
        .key("version")
        .value(kept.version())
        .key("candidate")
        .value(kept.candidate());
    json.key("reason").value(kept.reason()).key("cause").value(kept.cause());
  }

  private void choice(Choice choice) {
    json.key("package").value(orNull(choice.owner())).key("relation").value(choice.relation());
    json.key("chosen").value(choice.chosen()).key("passedOver").strings(choice.passedOver());
    json.key("tied").value(choice.tied());
  }

  private void vulnerability(Vulnerability found) {
    json.key("id").value(found.id()).key("package").value(found.name());
    json.key("state").value(Labels.of(found.state()));
  }

  private void otherPlan(OtherPlan other) {
    json.key("add").strings(other.add()).key("drop").strings(other.drop());
    json.key("text").value(other.text()).key("dropped").strings(other.dropped());
    summary(other.summary());
  }

  private void answer(Answer answer) {
    json.key("question").value(answer.question()).key("package").value(answer.subject());
    json.key("verdict").value(Labels.of(answer.verdict())).key("headline").value(answer.headline());
    json.key("chain").strings(answer.chain());
    if (answer.explanation() != null) {
      explanation(answer.explanation());
    }
    json.key("alternatives")
        .objects(
            answer.alternatives(),
            course -> {
              json.key("course").value(course.name()).key("possible").value(course.possible());
              if (!course.level().isEmpty()) {
                json.key("level")
                    .value(course.level())
                    .key("cost")
                    .value(course.cost())
                    .key("best")
                    .value(course.best());
              }
              json.key("packages").strings(course.packages()).key("text").value(course.text());
            });
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
