package org.upgradeplan.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.model.Explanation;
import org.upgradeplan.model.Labels;
import org.upgradeplan.model.Unmet;

/** Explains the requests that a plan does not meet, and a system that has no valid plan. */
public final class Refusals {
  private static final Explanation OUT_OF_TIME =
      new Explanation(
          List.of(), List.of("time ran out before it was met or shown to be impossible"), false);

  private final Solution solution;
  private final Budget budget;
  private final Fixes fixes;

  public Refusals(Solution solution, Replanner replanner, Budget budget) {
    this.solution = solution;
    this.budget = budget;
    fixes = new Fixes(solution, replanner);
  }

  /** Explains each unmet request: by the packages alone if that is enough, else by a clash. */
  public List<Unmet> ofRequests() {
    budget.spendOn("explaining the unmet requests");
    List<Unmet> refusals = new ArrayList<>();
    proofs()
        .forEach(
            (goal, proof) ->
                refusals.add(
                    explain(((Reason.Requested) goal.reason()).wish(), goal, proof.orElse(null))));
    return refusals;
  }

  /** Explains why the hard clauses have no model. */
  public Unmet ofSystem() {
    budget.spendOn("explaining why no system is valid");
    Goal nothing = new Goal(new Reason.Supposed("", List.of(), false), List.of());
    Proof proof = new Prover(solution.encoding(), solution.model(), budget).refute(nothing);
    Explanation explanation =
        proof == null ? OUT_OF_TIME : new Narrative(solution.scope(), proof).tell(nothing.reason());
    return new Unmet(
        "",
        "repair",
        "No valid system exists, whatever is requested",
        List.of(),
        explanation,
        proof == null ? List.of() : fixes.of(null, proof));
  }

  Map<Goal, Optional<Proof>> proofs() {
    Prover prover = new Prover(solution.encoding(), solution.model(), budget);
    Map<Goal, Optional<Proof>> proofs = new LinkedHashMap<>();
    for (Wish wish : solution.unmet()) {
      Goal goal = Goal.of(wish, solution.encoding().slice());
      proofs.put(goal, Optional.ofNullable(prover.refute(goal)));
    }
    prover.grantRequests(solution.after());
    proofs.replaceAll((goal, proof) -> proof.or(() -> Optional.ofNullable(prover.refute(goal))));
    return proofs;
  }

  private Unmet explain(Wish wish, Goal goal, @Nullable Proof proof) {
    String action = Labels.of(wish.kind());
    if (proof == null) {
      return new Unmet(
          wish.text(), action, "Did not " + aim(wish), List.of(), OUT_OF_TIME, List.of());
    }
    List<Wish> rivals = new ArrayList<>();
    for (Reason fact : proof.facts()) {
      if (fact != goal.reason() && fact instanceof Reason.Requested other) {
        rivals.add(other.wish());
      }
    }
    String clash =
        rivals.isEmpty()
            ? ""
            : ", as that clashes with the request to "
                + Labels.list(
                    rivals.stream().map(Refusals::aim).toList(), Wording.MOST_LISTED, "and");
    Explanation explanation = new Narrative(solution.scope(), proof).tell(goal.reason());
    return new Unmet(
        wish.text(),
        action,
        "Cannot " + aim(wish) + clash,
        rivals.stream().map(Wish::text).toList(),
        explanation,
        fixes.of(wish, proof));
  }

  private static String aim(Wish wish) {
    return switch (wish.kind()) {
      case INSTALL ->
          "install "
              + (wish.versions().size() == 1 && !wish.isVirtual()
                  ? wish.versions().get(0).toString()
                  : wish.text());
      case REMOVE -> "remove " + wish.text();
      case SECURITY -> "apply the security update of " + wish.text();
    };
  }
}
