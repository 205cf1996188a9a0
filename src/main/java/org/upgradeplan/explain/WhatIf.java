package org.upgradeplan.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.model.Answer;
import org.upgradeplan.model.Explanation;
import org.upgradeplan.model.Plan;
import org.upgradeplan.text.Labels;

/** Solves again with a supposition forced and the met requests kept, and compares with the plan. */
final class WhatIf {
  private final Solution plan;
  private final Encoding encoding;
  private final Budget budget;

  /** Uses an encoding of the plan's scope that has variables for all that will be supposed. */
  WhatIf(Solution plan, Encoding encoding, Budget budget) {
    this.plan = plan;
    this.encoding = encoding;
    this.budget = budget;
  }

  /** Returns why a supposition cannot hold, or null if it can or time ran out. */
  @Nullable Explanation refute(Reason.Supposed supposed) {
    Prover prover = new Prover(encoding, encoding.problem().start(), budget);

    prover.grantRequests(plan.after());
    Proof proof = prover.refute(Goal.of(supposed, encoding.slice()));
    return proof == null ? null : new Narrative(plan.scope(), proof).tell(supposed);
  }

  /** Returns what a course costs, or null if time ran out. */
  Answer.@Nullable Course cost(String name, Reason.Supposed... suppositions) {
    List<int[]> forced = new ArrayList<>();
    for (Reason.Supposed supposed : suppositions) {
      forced.addAll(Goal.of(supposed, encoding.slice()).clauses());
    }
    for (Wish wish : plan.scope().wishes()) {
      forced.addAll(
          wish.isMetBy(plan.after()) ? Goal.of(wish, encoding.slice()).clauses() : List.of());
    }
    Solution other = encoding.solveWith(forced, budget);
    if (other.status() == Plan.Status.IMPOSSIBLE) {
      return new Answer.Course(name, false, "", 0, 0, List.of(), name + ": impossible");
    } else if (other.status() != Plan.Status.OPTIMAL || plan.status() != Plan.Status.OPTIMAL) {
      return null;
    }
    List<Plan.Cost> best = plan.costs();
    List<Plan.Cost> costs = other.costs();
    for (int level = 0; level < costs.size(); level++) {
      Plan.Cost cost = costs.get(level);
      long least = best.get(level).cost();
      if (cost.cost() != least) {
        Set<String> counted = counted(other, level);
        counted.removeAll(counted(plan, level));
        List<String> packages = List.copyOf(counted);
        String blamed =
            packages.isEmpty()
                ? ""
                : " (" + Labels.list(packages, 2 * Wording.MOST_LISTED, "and") + ")";
        return new Answer.Course(
            name,
            true,
            cost.name(),
            cost.cost(),
            least,
            packages,
            name
                + ": '"
                + cost.name()
                + "' would be "
                + cost.cost()
                + " instead of "
                + least
                + blamed);
      }
    }
    return new Answer.Course(
        name, true, "", 0, 0, List.of(), name + ": just as good on every criterion");
  }

  private static Set<String> counted(Solution solution, int level) {
    List<SoftClause> clauses = solution.encoding().problem().levels().get(level).clauses();
    Set<String> labels = new TreeSet<>();
    for (int i = 0; i < clauses.size(); i++) {
      if (!solution.model().satisfies(clauses.get(i).literals())
          && solution.encoding().softReasons(level).get(i) instanceof Reason.Counted counted) {
        labels.add(counted.pkg().label());
      }
    }
    return labels;
  }
}
