package org.upgradeplan.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.model.Explanation;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.text.Labels;

/** Explains the requests that a plan does not meet, and a system that has no valid plan. */
public final class Refusals {
  private static final Explanation OUT_OF_TIME =
      new Explanation(
          List.of(), List.of("time ran out before it was met or shown to be impossible"), false);

  /** An unmet request, and the proof against it unless time ran out. */
  record Case(Wish wish, Goal goal, @Nullable Proof proof) {}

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
    return cases().stream().map(this::explain).toList();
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

  List<Case> cases() {
    Prover prover = new Prover(solution.encoding(), solution.model(), budget);
    List<Case> cases = new ArrayList<>();
    for (Wish wish : solution.unmet()) {
      Goal goal = Goal.of(wish, solution.encoding().slice());
      cases.add(new Case(wish, goal, prover.refute(goal)));
    }
    if (cases.stream().anyMatch(open -> open.proof() == null)) {
      prover.grantRequests(solution.after());
      cases.replaceAll(
          open ->
              open.proof() != null
                  ? open
                  : new Case(open.wish(), open.goal(), prover.refute(open.goal())));
    }
    return cases;
  }

  private Unmet explain(Case unmet) {
    Wish wish = unmet.wish();
    Goal goal = unmet.goal();
    Proof proof = unmet.proof();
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
