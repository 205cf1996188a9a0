package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Request;

/** A scope as a multilevel problem, with the way back from variables and clauses to packages. */
public final class Encoding {
  private final Scope scope;
  private final Slice slice;
  private final Problem problem;
  private final List<Reason> hardReasons;
  private final List<List<Reason>> softReasons = new ArrayList<>();

  public Encoding(Scope scope) {
    this(scope, List.of());
  }

  /** Encodes a scope with variables for some more versions, so that they can be asked about. */
  public Encoding(Scope scope, List<PkgVersion> extra) {
    this.scope = scope;
    slice = new Slice(scope, extra);
    Formula formula = new Formula(slice);
    new HardClauses(scope, slice, formula).write();
    for (Criterion criterion : withTieBreakers(scope)) {
      SoftClauses level = new SoftClauses(criterion, scope, slice, formula);
      level.write();
      formula.problem.addLevel(new Level(criterion.label(), level.clauses));
      softReasons.add(level.reasons);
    }
    problem = formula.problem.build();
    hardReasons = formula.reasons;
  }

  public Scope scope() {
    return scope;
  }

  public Slice slice() {
    return slice;
  }

  /** Returns the problem. Its first levels are the scope's criteria; any others only break ties. */
  public Problem problem() {
    return problem;
  }

  /** Returns the reason of each hard clause. */
  public List<Reason> hardReasons() {
    return hardReasons;
  }

  /** Returns the reason of each clause of a level. */
  public List<Reason> softReasons(int level) {
    return softReasons.get(level);
  }

  /** Solves with the policy's algorithm. */
  public Solution solve(Budget budget) {
    return solve(problem, budget);
  }

  /** Solves with some more hard clauses. */
  public Solution solveWith(List<int[]> forced, Budget budget) {
    Problem.Builder restricted = problem.toBuilder();
    for (int[] clause : forced) {
      restricted.addHard(clause);
    }
    return solve(restricted.build(), budget);
  }

  private Solution solve(Problem posed, Budget budget) {
    return new Solution(this, Algorithms.named(scope.policy().algorithm()).solve(posed, budget));
  }

  /** Without these, a short list of criteria would leave the solver free to change anything. */
  private static List<Criterion> withTieBreakers(Scope scope) {
    Set<Criterion> levels = new LinkedHashSet<>(scope.criteria());
    if (!scope.forbidsRemovals()) {
      levels.add(Criterion.REMOVED);
    }
    levels.add(Criterion.CHANGED);
    if (scope.request().has(Request.Goal.SECURITY)) {
      levels.add(Criterion.OFF_CANDIDATE);
    }
    return new ArrayList<>(levels);
  }
}
