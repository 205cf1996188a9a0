package org.upgradeplan.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Action;
import org.upgradeplan.request.Wish;

/** Splits a plan into steps, each of which leaves a valid system, and checks that they do. */
final class Steps {
  private Steps() {}

  /** Returns the changed packages step by step. Security updates come as early as they can. */
  static StepOrder.Result<Pkg> of(EndState end, Budget budget) {
    budget.spendOn("splitting the plan into steps");
    Installation after = end.installation();
    StepClauses clauses = new StepClauses(end.task(), after);
    Set<Pkg> fixes = new HashSet<>();
    for (Wish wish : end.task().request().wishes()) {
      if (wish.kind() == Wish.Kind.SECURITY && wish.isMetBy(after)) {
        fixes.add(requireNonNull(wish.pkg()));
      }
    }
    Predicate<Pkg> isUrgent =
        pkg -> {
          PkgVersion version = after.versionOf(pkg);
          return version != null && (version.bringsSecurityUpdate() || fixes.contains(pkg));
        };
    StepOrder.Result<Pkg> steps =
        new StepOrder<>(clauses.changes, clauses.clauses, isUrgent, budget).run();
    String fault = new StepCheck(end.task().universe(), after, steps.steps()).firstFault();
    if (fault != null) {
      throw new IllegalStateException("the steps failed their check: " + fault);
    }
    return steps;
  }

  static List<List<Action>> asActions(List<List<Pkg>> steps, List<Action> actions) {
    Map<String, Action> byLabel = new HashMap<>();
    actions.forEach(action -> byLabel.put(action.label(), action));
    List<List<Action>> all = new ArrayList<>();
    // Whatever is half installed is mended first, and leftovers hinder nothing, so they go last.
    all.add(actions.stream().filter(Action::reinstalled).toList());
    steps.forEach(
        step ->
            all.add(step.stream().map(pkg -> requireNonNull(byLabel.get(pkg.label()))).toList()));
    all.add(actions.stream().filter(Action::configFilesOnly).toList());
    all.removeIf(List::isEmpty);
    return all;
  }
}
