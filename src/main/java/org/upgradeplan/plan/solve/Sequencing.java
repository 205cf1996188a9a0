package org.upgradeplan.plan.solve;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Policy;
import org.upgradeplan.plan.steps.Stages;
import org.upgradeplan.plan.steps.Steps;

/** Decides whether a plan is carried out in one run of apt, in steps or in stages. */
final class Sequencing {
  private Sequencing() {}

  /**
   * Returns the plan's steps or stages, or null for one run. What there is to say of them goes to
   * the notes.
   */
  static @Nullable List<List<Action>> of(
      EndState end,
      List<Action> actions,
      List<Attention> attention,
      List<String> notes,
      Budget budget) {
    Policy policy = end.task().request().policy();
    Map<String, List<String>> overlapping =
        policy.has(Policy.Option.INSPECT) ? Steps.overlapsIn(end.installation()) : Map.of();
    if (!policy.has(Policy.Option.STEPS) && policy.stages() == 0 && overlapping.isEmpty()) {
      return null;
    }
    Steps order = new Steps(end.task(), end.installation(), budget);
    List<List<Action>> steps = order.asActions(actions);
    if (!order.isFinest()) {
      notes.add("Time ran out, so the last step may be larger than it need be.");
    }
    for (List<Action> step : steps) {
      for (Action action : step) {
        for (String former : overlapping.getOrDefault(action.label(), List.of())) {
          boolean isTied = step.stream().anyMatch(other -> other.label().equals(former));
          notes.add(
              action.label()
                  + " takes a file over from "
                  + former
                  + " without declaring it, "
                  + (isTied
                      ? "and they must change together: dpkg may stop halfway."
                      : "so " + former + " changes first."));
        }
      }
    }
    return isStaged(policy)
        ? Stages.join(steps, policy.stages(), overlapping, databasesOfNewMajors(actions, attention))
        : steps;
  }

  static boolean isStaged(Policy policy) {
    return policy.stages() > 0 || !policy.has(Policy.Option.STEPS);
  }

  private static Set<String> databasesOfNewMajors(List<Action> actions, List<Attention> attention) {
    Set<String> majors = new HashSet<>();
    attention.stream()
        .filter(entry -> entry.kind() == Attention.Kind.MAJOR_VERSION)
        .forEach(entry -> majors.addAll(entry.packages()));
    majors.retainAll(
        actions.stream()
            .filter(action -> action.section().equals("database"))
            .map(Action::label)
            .toList());
    return majors;
  }
}
