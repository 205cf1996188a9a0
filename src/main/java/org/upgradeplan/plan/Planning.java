package org.upgradeplan.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.encode.Wishes;
import org.upgradeplan.explain.Causes;
import org.upgradeplan.explain.KeptBackReasons;
import org.upgradeplan.explain.Questions;
import org.upgradeplan.explain.Refusals;
import org.upgradeplan.explain.Replanner;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.DebFile;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Answer;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.model.Summary;
import org.upgradeplan.model.Unmet;
import org.upgradeplan.text.Printable;

/**
 * One run from request to plan: encode, solve, sweep, check, explain. Not part of the stable API.
 */
public final class Planning {
  private final Scope scope;
  private final Budget budget;
  private final Solution solution;
  private final EndState end;

  /** Solves and checks. */
  public Planning(SystemState system, Request request, Policy policy, Budget budget) {
    this(scopeOf(system, request, policy), budget);
  }

  Planning(Scope scope, Budget budget) {
    this.scope = scope;
    this.budget = budget;
    budget.spendOn("encoding");
    solution = new Encoding(scope).solve(budget);
    end = new EndState(solution);
    if (solution.hasPlan()) {
      PlanCheck.verify(solution, end);
    }
  }

  /** Resolves a request against a system, refusing one that makes no sense there. */
  public static Scope scopeOf(SystemState system, Request request, Policy policy) {
    List<Catalog> localFiles = new ArrayList<>();
    for (String item : request.install()) {
      if (Request.isFile(item)) {
        localFiles.add(DebFile.read(item));
      }
    }
    if (system.hasNoLists()
        && (request.upgradesAll()
            || request.has(Request.Goal.SECURITY)
            || localFiles.size() < request.install().size())) {
      throw new InputException("the package lists are empty; run apt-get update");
    } else if (request.has(Request.Goal.UPGRADE) && request.has(Request.Goal.FULL_UPGRADE)) {
      throw new InputException("give --upgrade or --full-upgrade, not both");
    } else if (request.has(Request.Goal.AUTOREMOVE) && policy.has(Policy.Option.NO_REMOVE)) {
      throw new InputException("--autoremove and --no-remove contradict each other");
    } else if (!Algorithms.names().contains(policy.algorithm())) {
      throw new InputException(
          "unknown algorithm "
              + Printable.excerpt(policy.algorithm())
              + "; choose from "
              + String.join(", ", Algorithms.names()));
    }
    return new Scope(new Universe(system, policy.targetRelease(), localFiles), request, policy);
  }

  /** Returns whether there is a plan and it meets every request. */
  public boolean meetsAll() {
    return solution.hasPlan() && solution.unmet().isEmpty();
  }

  /** Returns the system before the plan. */
  public Installation before() {
    return scope.universe().installed();
  }

  /** Returns the system after the plan. */
  public Installation after() {
    return end.installation();
  }

  /** Returns the versions of that system that nothing needs. */
  public List<PkgVersion> unneeded() {
    return end.unneeded();
  }

  /** Returns what a fix needs to know of the plan; empty unless it is proven optimal. */
  Optional<Replanner.Trial> asTrial() {
    Set<String> unmet = new HashSet<>();
    for (Wish wish : solution.unmet()) {
      unmet.add(wish.key());
    }
    return solution.status() == Plan.Status.OPTIMAL
        ? Optional.of(new Replanner.Trial(unmet, Summary.of(new Actions(end, null).list())))
        : Optional.empty();
  }

  /** Returns the plan, with its explanations. */
  public Plan plan() {
    Review review = new Review(scope, end.installation());
    if (!solution.hasPlan()) {
      Unmet impossibility =
          solution.status() == Plan.Status.IMPOSSIBLE ? refusals().ofSystem() : null;
      List<Action> keeps = new Actions(end, null).list();
      return new Plan(
          solution.status(),
          List.of(),
          keeps,
          List.of(),
          impossibility,
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          review.warnings(),
          List.of());
    }
    Causes causes = new Causes(scope, end.installation(), end.swept());
    return new Plan(
        solution.status(),
        solution.costs(),
        new Actions(end, causes).list(),
        solution.unmet().isEmpty() ? List.of() : refusals().ofRequests(),
        null,
        scope.request().upgradesAll()
            ? new KeptBackReasons(solution, budget).in(end.installation())
            : List.of(),
        Review.labels(end.unneeded()),
        review.obsolete(),
        review.choices(),
        review.recommendsLeftOut(),
        review.notes(),
        review.warnings(),
        answers(causes));
  }

  private Refusals refusals() {
    return new Refusals(solution, new Trials(scope.universe(), budget), budget);
  }

  private List<Answer> answers(Causes causes) {
    List<Answer> answers = new ArrayList<>();
    Wishes wishes = new Wishes(scope.universe());
    for (String item : scope.request().why()) {
      answers.add(
          new Questions(solution, end.installation(), causes, budget).why(wishes.install(item)));
    }
    for (String item : scope.request().whyNot()) {
      answers.add(
          new Questions(solution, end.installation(), causes, budget).whyNot(wishes.install(item)));
    }
    return answers;
  }
}
