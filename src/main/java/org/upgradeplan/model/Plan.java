package org.upgradeplan.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked plan, with what a person needs to judge it. Packages are named by their labels: with
 * {@code :arch} only if foreign.
 *
 * @param status how much is proven
 * @param levels the cost of each criterion, most important first; empty if there is no plan
 * @param actions one for every package that is or will be installed, in order of name
 * @param unmet the requests that the plan does not carry out
 * @param impossibility why no valid system exists, when that is the status
 * @param keptBack the packages that an upgrade leaves behind
 * @param noLongerNeeded automatic packages that nothing needs after the plan
 * @param obsolete packages that stay installed although no source offers them
 * @param choices where the plan passed over an alternative, or picked one of equal providers
 * @param recommendsLeftOut satisfiable Recommends of changed packages that the plan leaves unmet
 * @param notes remarks on the request or the system
 * @param unchecked what the request asks to have checked and could not be; no all-clear covers it
 * @param warnings doubts about the input
 * @param answers one for each question of the request
 * @param otherPlans solved variations that trade one thing for another, if the policy asks for them
 * @param attention what to know before saying yes, worst first
 * @param leftovers the packages to remove of which only configuration files are there
 * @param steps the changes in steps, each of which leaves a valid system; null unless asked for
 * @param vulnerabilities what becomes of each finding of a report; null unless that is the aim
 */
public record Plan(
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
  /** Copies the lists. */
  public Plan {
    levels = List.copyOf(levels);
    actions = List.copyOf(actions);
    unmet = List.copyOf(unmet);
    keptBack = List.copyOf(keptBack);
    noLongerNeeded = List.copyOf(noLongerNeeded);
    obsolete = List.copyOf(obsolete);
    choices = List.copyOf(choices);
    recommendsLeftOut = List.copyOf(recommendsLeftOut);
    notes = List.copyOf(notes);
    unchecked = List.copyOf(unchecked);
    warnings = List.copyOf(warnings);
    answers = List.copyOf(answers);
    otherPlans = List.copyOf(otherPlans);
    attention = List.copyOf(attention);
    leftovers = List.copyOf(leftovers);
    steps = steps == null ? null : steps.stream().map(List::copyOf).toList();
    vulnerabilities = vulnerabilities == null ? null : List.copyOf(vulnerabilities);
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

  /** Returns a copy with these other plans. */
  public Plan withOtherPlans(List<OtherPlan> otherPlans) {
    return new Plan(
        status,
        levels,
        actions,
        unmet,
        impossibility,
        keptBack,
        noLongerNeeded,
        obsolete,
        choices,
        recommendsLeftOut,
        notes,
        unchecked,
        warnings,
        answers,
        otherPlans,
        attention,
        leftovers,
        steps,
        vulnerabilities);
  }

  /** Returns the actions that change something. */
  public List<Action> changes() {
    List<Action> changes = new ArrayList<>();
    for (Action action : actions) {
      if (action.kind() != Action.Kind.KEEP) {
        changes.add(action);
      }
    }
    return changes;
  }

  /** Returns the totals. */
  public Summary summary() {
    return Summary.of(actions);
  }

  /** Returns the command's exit status for this plan: 0, 1 or 3. */
  public int exitStatus() {
    return switch (status) {
      case OPTIMAL -> unmet.isEmpty() ? 0 : 1;
      case IMPOSSIBLE -> 1;
      case FEASIBLE, UNKNOWN -> 3;
    };
  }
}
