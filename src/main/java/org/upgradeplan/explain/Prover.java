package org.upgradeplan.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.bmo.engine.Refuter;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;

/** Finds the facts that rule a goal out, among the hard clauses and whatever else is granted. */
final class Prover {
  /** How long the first refutation may take after the budget is spent: some reason beats none. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Encoding encoding;
  private final Budget budget;
  private final Refuter refuter;
  private final List<int[]> clauses = new ArrayList<>();
  private final List<Reason> reasons = new ArrayList<>();

  Prover(Encoding encoding, Model start, Budget budget) {
    this.encoding = encoding;
    this.budget = budget;
    refuter =
        new Refuter(
            encoding.problem().variables(), start, budget.isSpent() ? Budget.of(GRACE) : budget);
    List<int[]> hard = encoding.problem().hard();
    for (int i = 0; i < hard.size(); i++) {
      grant(encoding.hardReasons().get(i), hard.get(i));
    }
  }

  /** Takes as given the requests that a plan meets. Earlier facts are still cited by preference. */
  void grantRequests(Installation after) {
    refuter.settle();
    for (Wish wish : encoding.scope().wishes()) {
      if (wish.isMetBy(after)) {
        Goal goal = Goal.of(wish, encoding.slice());
        goal.clauses().forEach(clause -> grant(goal.reason(), clause));
      }
    }
  }

  /** Takes as given the clauses of a level that a model satisfies. */
  void grantLevel(int level, Model model) {
    refuter.settle();
    List<SoftClause> soft = encoding.problem().levels().get(level).clauses();
    for (int i = 0; i < soft.size(); i++) {
      if (model.satisfies(soft.get(i).literals())) {
        grant(encoding.softReasons(level).get(i), soft.get(i).literals());
      }
    }
  }

  /** Returns the facts nearest to why a version cannot be installed; none if it can. */
  List<Reason> nearestAgainst(PkgVersion version, int limit) {
    return factsOf(refuter.refute(encoding.slice().variable(version), limit));
  }

  /** Returns a proof that a goal cannot be reached, or null if it can or time ran out. */
  @Nullable Proof refute(Goal goal) {
    int selector = refuter.newVariable();
    for (int[] clause : goal.clauses()) {
      int[] guarded = Arrays.copyOf(clause, clause.length + 1);
      guarded[clause.length] = -selector;
      refuter.add(guarded);
      clauses.add(clause);
      reasons.add(goal.reason());
    }
    List<Reason> cited = factsOf(refuter.refute(selector, Integer.MAX_VALUE));
    return cited.isEmpty() ? null : new Shrinker(cited, clauses, reasons, budget).run();
  }

  private void grant(Reason reason, int[] clause) {
    refuter.add(clause);
    clauses.add(clause);
    reasons.add(reason);
  }

  private List<Reason> factsOf(int[] cited) {
    Set<Reason> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Reason> facts = new ArrayList<>();
    for (int clause : cited) {
      Reason reason = reasons.get(clause);
      if (!(reason instanceof Reason.Definition) && seen.add(reason)) {
        facts.add(reason);
      }
    }
    return facts;
  }
}
