package org.upgradeplan.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A checked plan, with what a person needs to judge it. Packages are named by their labels: with
 * {@code :arch} only if foreign.
 *
 * @param status how much is proven
 * @param levels the cost of each criterion, most important first; empty if there is no plan
 * @param scope the versions that the plan was chosen among
 * @param actions one for every package that is or will be installed, or is purged, in order of name
 * @param shortfall what the plan does not do
 * @param remarks what else there is to say of it
 * @param cautions what to know before saying yes
 * @param extras the parts that are there only when asked for
 */
public record Plan(
    Status status,
    List<Cost> levels,
    Scope scope,
    List<Action> actions,
    Shortfall shortfall,
    PlanNotes remarks,
    Cautions cautions,
    Extras extras) {

  /** Copies the lists. */
  public Plan {
    levels = List.copyOf(levels);
    actions = List.copyOf(actions);
  }

  /** Makes a plan from the flat list of its accessors. */
  public Plan(
      Status status,
      List<Cost> levels,
      List<Action> actions,
      List<Unmet> unmet,
      @Nullable Unmet impossibility,
      List<KeptBack> keptBack,
      List<String> noLongerNeeded,
      List<String> obsolete,
      List<Choice> choices,
      List<String> recommendsLeftOut,
      List<String> notes,
      List<String> unchecked,
      List<String> warnings,
      List<Answer> answers,
      List<OtherPlan> otherPlans,
      List<Attention> attention,
      List<String> leftovers,
      @Nullable List<List<Action>> steps,
      @Nullable List<Vulnerability> vulnerabilities) {
    this(
        status,
        levels,
        Scope.CANDIDATES,
        actions,
        new Shortfall(unmet, impossibility, keptBack, recommendsLeftOut, List.of()),
        new PlanNotes(noLongerNeeded, obsolete, choices, leftovers, notes, warnings),
        new Cautions(
            attention,
            unchecked.stream()
                .map(text -> new Unchecked(text, Set.of(Unchecked.SECURITY)))
                .toList()),
        new Extras(answers, otherPlans, steps, false, vulnerabilities, null));
  }

  /**
   * The versions that a plan may use, besides the installed ones and those that the request names.
   */
  public enum Scope {
    /** apt's candidates. */
    CANDIDATES,
    /** The candidates, and the versions in the suites that the request names. */
    NAMED_SUITES,
    /** Every version that the pins admit. */
    ALL_VERSIONS
  }

  /**
   * What a plan does not do.
   *
   * @param unmet the requests that it does not carry out
   * @param impossibility why no valid system exists, when that is the status
   * @param keptBack the packages that an upgrade leaves behind
   * @param recommendsLeftOut satisfiable Recommends of changed packages that it leaves unmet
   * @param securityLeft the packages that an upgrade, or a plan for security, leaves with a
   *     security update pending
   */
  public record Shortfall(
      List<Unmet> unmet,
      @Nullable Unmet impossibility,
      List<KeptBack> keptBack,
      List<String> recommendsLeftOut,
      List<String> securityLeft) {
    /** Copies the lists. */
    public Shortfall {
      unmet = List.copyOf(unmet);
      keptBack = List.copyOf(keptBack);
      recommendsLeftOut = List.copyOf(recommendsLeftOut);
      securityLeft = List.copyOf(securityLeft);
    }
  }

  /**
   * What else there is to say of a plan.
   *
   * @param noLongerNeeded automatic packages that nothing needs afterwards
   * @param obsolete packages that stay installed although no source offers them
   * @param choices where it passed over an alternative, or picked one of equal providers
   * @param leftovers the packages to remove of which only configuration files are there
   * @param notes remarks on the request or the system
   * @param warnings doubts about the input
   */
  public record PlanNotes(
      List<String> noLongerNeeded,
      List<String> obsolete,
      List<Choice> choices,
      List<String> leftovers,
      List<String> notes,
      List<String> warnings) {
    /** Copies the lists. */
    public PlanNotes {
      noLongerNeeded = List.copyOf(noLongerNeeded);
      obsolete = List.copyOf(obsolete);
      choices = List.copyOf(choices);
      leftovers = List.copyOf(leftovers);
      notes = List.copyOf(notes);
      warnings = List.copyOf(warnings);
    }
  }

  /**
   * What to know before saying yes.
   *
   * @param attention what was found, worst first
   * @param unchecked what could not be checked
   */
  public record Cautions(List<Attention> attention, List<Unchecked> unchecked) {
    /** Copies the lists. */
    public Cautions {
      attention = List.copyOf(attention);
      unchecked = List.copyOf(unchecked);
    }
  }

  /**
   * The parts of a plan that are there only when asked for.
   *
   * @param answers one for each question of the request
   * @param otherPlans solved variations that trade one thing for another
   * @param steps the changes in steps, each of which leaves a valid system; null unless asked for,
   *     or unless an overlap needs an order that apt does not know of
   * @param isStaged whether the steps are joined into stages
   * @param vulnerabilities what becomes of each finding of a report; null unless that is the aim
   * @param inspection what it does to the files; null unless asked for
   */
  public record Extras(
      List<Answer> answers,
      List<OtherPlan> otherPlans,
      @Nullable List<List<Action>> steps,
      boolean isStaged,
      @Nullable List<Vulnerability> vulnerabilities,
      @Nullable Inspection inspection) {
    /** Copies the lists. */
    public Extras {
      answers = List.copyOf(answers);
      otherPlans = List.copyOf(otherPlans);
      steps = steps == null ? null : steps.stream().map(List::copyOf).toList();
      vulnerabilities = vulnerabilities == null ? null : List.copyOf(vulnerabilities);
    }
  }

  /** How much is proven. */
  public enum Status {
    /** No valid plan is better. */
    OPTIMAL,
    /** The plan is valid, but time ran out before it was proven best. */
    FEASIBLE,
    /** No valid system exists, whatever is requested. */
    IMPOSSIBLE,
    /** Time ran out before any valid plan was found. */
    UNKNOWN
  }

  /**
   * What one criterion costs.
   *
   * @param name the criterion
   * @param cost what it counts in this plan
   * @param proven whether no plan that is as good on the earlier levels costs less
   */
  public record Cost(String name, long cost, boolean proven) {}

  /** Returns {@link Shortfall#unmet}. */
  public List<Unmet> unmet() {
    return shortfall.unmet;
  }

  /** Returns {@link Shortfall#impossibility}. */
  public @Nullable Unmet impossibility() {
    return shortfall.impossibility;
  }

  /** Returns {@link Shortfall#keptBack}. */
  public List<KeptBack> keptBack() {
    return shortfall.keptBack;
  }

  /** Returns {@link Shortfall#recommendsLeftOut}. */
  public List<String> recommendsLeftOut() {
    return shortfall.recommendsLeftOut;
  }

  /** Returns {@link PlanNotes#noLongerNeeded}. */
  public List<String> noLongerNeeded() {
    return remarks.noLongerNeeded;
  }

  /** Returns {@link PlanNotes#obsolete}. */
  public List<String> obsolete() {
    return remarks.obsolete;
  }

  /** Returns {@link PlanNotes#choices}. */
  public List<Choice> choices() {
    return remarks.choices;
  }

  /** Returns {@link PlanNotes#leftovers}. */
  public List<String> leftovers() {
    return remarks.leftovers;
  }

  /** Returns {@link PlanNotes#notes}. */
  public List<String> notes() {
    return remarks.notes;
  }

  /** Returns {@link PlanNotes#warnings}. */
  public List<String> warnings() {
    return remarks.warnings;
  }

  /** Returns {@link Cautions#attention}. */
  public List<Attention> attention() {
    return cautions.attention;
  }

  /** Returns whether any entry of {@link #attention} is of a kind. */
  public boolean has(Attention.Kind kind) {
    return cautions.attention.stream().anyMatch(entry -> entry.kind() == kind);
  }

  /** Returns the texts of {@link Cautions#unchecked}. */
  public List<String> unchecked() {
    return cautions.unchecked.stream().map(Unchecked::text).toList();
  }

  /** Returns {@link Extras#answers}. */
  public List<Answer> answers() {
    return extras.answers;
  }

  /** Returns {@link Extras#otherPlans}. */
  public List<OtherPlan> otherPlans() {
    return extras.otherPlans;
  }

  /** Returns {@link Extras#steps}. */
  public @Nullable List<List<Action>> steps() {
    return extras.steps;
  }

  /** Returns {@link Extras#vulnerabilities}. */
  public @Nullable List<Vulnerability> vulnerabilities() {
    return extras.vulnerabilities;
  }

  /** Returns {@link Extras#inspection}. */
  public @Nullable Inspection inspection() {
    return extras.inspection;
  }

  /** Returns a copy with these other plans. */
  public Plan withOtherPlans(List<OtherPlan> otherPlans) {
    return new Plan(
        status,
        levels,
        scope,
        actions,
        shortfall,
        remarks,
        cautions,
        new Extras(
            answers(), otherPlans, steps(), extras.isStaged, vulnerabilities(), inspection()));
  }

  /** Returns the actions that change something. */
  public List<Action> changes() {
    return actions.stream().filter(Action::isChange).toList();
  }

  /** Returns the totals. */
  public Summary summary() {
    return Summary.of(actions);
  }

  /** Returns the command's exit status for this plan: 0, 1 or 3. */
  public int exitStatus() {
    return switch (status) {
      case OPTIMAL -> unmet().isEmpty() ? 0 : 1;
      case IMPOSSIBLE -> 1;
      case FEASIBLE, UNKNOWN -> 3;
    };
  }
}
