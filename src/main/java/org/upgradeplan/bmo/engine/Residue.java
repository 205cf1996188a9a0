package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.engine.SatSolver.Verdict;

/**
 * What is left to search once propagation has stopped, split into independent components.
 *
 * <p>It keeps a <em>guess</em>, a value for every variable. A constraint that the guess breaks
 * <em>releases</em> its open variables: the search may change them. A constraint that could break
 * if released variables change releases its own in turn. These constraints are the
 * <em>closure</em>. Every other holds whatever the search does, and none in the closure depends on
 * the guess. So there is a model exactly if each component of the closure has one.
 */
final class Residue {
  /** The constraints of one component. */
  private static final class Members {
    final IntList clauses = new IntList();
    final List<Limit> limits = new ArrayList<>();
  }

  private final Propagator propagator;
  private final List<Limit> limits = new ArrayList<>();
  private final List<Component> failed = new ArrayList<>();
  private boolean[] guess;

  /** The guess satisfies every clause that is numbered below {@code seen} and not listed here. */
  private final IntList suspects = new IntList();

  private int seen;

  /** A union-find forest over the released variables; 0 for all others. */
  private int[] parents = new int[0];

  Residue(Propagator propagator, Model start) {
    this.propagator = propagator;
    guess = new boolean[propagator.variables() + 1];
    for (int variable = 1; variable < guess.length; variable++) {
      guess[variable] = start.isTrue(variable);
    }
  }

  /** Adds a limit, which holds besides the propagator's clauses. */
  void add(Limit limit) {
    limits.add(limit);
  }

  List<Limit> limits() {
    return limits;
  }

  /**
   * Searches every component, allowing each so many conflicts. After a success, the guess is a
   * model of all constraints and assumptions.
   */
  Verdict search(Component.Blame blame, int conflicts, Budget budget) {
    followTrail();
    failed.clear();
    boolean undecided = false;
    List<Members> components = split(closure());
    int[] locals = new int[parents.length];
    for (Members members : components) {
      Component component = new Component(propagator, blame, locals);
      for (int i = 0; i < members.clauses.size(); i++) {
        component.add(members.clauses.get(i));
      }
      for (Limit limit : members.limits) {
        component.add(limit);
      }
      Verdict verdict = component.solve(guess, conflicts, budget);
      if (verdict == Verdict.UNSATISFIABLE) {
        failed.add(component);
      }
      undecided |= verdict == Verdict.UNDECIDED;
    }
    if (!failed.isEmpty()) {
      return Verdict.UNSATISFIABLE;
    }
    return undecided ? Verdict.UNDECIDED : Verdict.SATISFIABLE;
  }

  /** Returns the components in which the last search showed that there is no model. */
  List<Component> failed() {
    return failed;
  }

  /** Returns a copy of the guess, with a value for each variable from 1. */
  boolean[] guess() {
    return Arrays.copyOf(guess, propagator.variables() + 1);
  }

  /** Takes a model of all constraints that was found elsewhere as the guess. */
  void adopt(int[] model) {
    guess = guess();
    for (int literal : model) {
      guess[Math.abs(literal)] = literal > 0;
    }
  }

  /** Returns the guess for the first variables. */
  Model model(int variables) {
    BitSet values = new BitSet(variables + 1);
    for (int variable = 1; variable <= variables; variable++) {
      if (guess[variable]) {
        values.set(variable);
      }
    }
    return Model.of(values);
  }

  /** Makes the guess agree with all that is assigned. */
  private void followTrail() {
    if (guess.length <= propagator.variables()) {
      guess = Arrays.copyOf(guess, 2 * propagator.variables());
    }
    for (int i = 0; i < propagator.trailSize(); i++) {
      int literal = propagator.trailAt(i);
      if (!isGuessed(literal)) {
        guess[Math.abs(literal)] = literal > 0;
        propagator.clausesWith(-literal, suspects);
      }
    }
    while (seen < propagator.clauseCount()) {
      suspects.add(seen++);
    }
  }

  /** Returns the closure, whose clauses are the only suspects afterwards. */
  private Members closure() {
    parents = new int[propagator.variables() + 1];
    boolean[] taken = new boolean[propagator.clauseCount()];
    Members closure = new Members();
    int next = 0;
    do {
      for (; next < suspects.size(); next++) {
        int clause = suspects.get(next);
        if (!taken[clause] && !isSafe(propagator.clause(clause))) {
          taken[clause] = true;
          closure.clauses.add(clause);
          release(propagator.clause(clause));
        }
      }
    } while (takeUnsafeLimit(closure.limits));
    suspects.clear();
    for (int i = 0; i < closure.clauses.size(); i++) {
      suspects.add(closure.clauses.get(i));
    }
    return closure;
  }

  private boolean isSafe(int[] clause) {
    for (int literal : clause) {
      if (isGuessed(literal) && !isReleased(literal)) {
        return true;
      }
    }
    return false;
  }

  private boolean takeUnsafeLimit(List<Limit> taken) {
    for (Limit limit : limits) {
      if (!taken.contains(limit)
          && limit.slack(literal -> isGuessed(literal) || isReleased(literal)).signum() < 0) {
        taken.add(limit);
        release(limit.literals());
        return true;
      }
    }
    return false;
  }

  /** Releases the open variables of a constraint, and joins them into one component. */
  private void release(int[] literals) {
    int root = 0;
    for (int literal : literals) {
      if (!propagator.isOpen(literal)) {
        continue;
      }
      int variable = Math.abs(literal);
      if (!isReleased(variable)) {
        parents[variable] = variable;
        propagator.clausesWith(guess[variable] ? variable : -variable, suspects);
      }
      if (root == 0) {
        root = find(variable);
      }
      parents[find(variable)] = root;
    }
  }

  private List<Members> split(Members closure) {
    List<Members> components = new ArrayList<>();
    Members[] byRoot = new Members[parents.length];
    for (int i = 0; i < closure.clauses.size(); i++) {
      int clause = closure.clauses.get(i);
      componentOf(propagator.clause(clause), byRoot, components).clauses.add(clause);
    }
    for (Limit limit : closure.limits) {
      componentOf(limit.literals(), byRoot, components).limits.add(limit);
    }
    return components;
  }

  private Members componentOf(int[] literals, Members[] byRoot, List<Members> components) {
    // A limit can be broken with no variable left open. Such limits share the root 0.
    int root = 0;
    for (int i = 0; i < literals.length && root == 0; i++) {
      root = propagator.isOpen(literals[i]) ? find(Math.abs(literals[i])) : 0;
    }
    if (byRoot[root] == null) {
      byRoot[root] = new Members();
      components.add(byRoot[root]);
    }
    return byRoot[root];
  }

  private boolean isGuessed(int literal) {
    return guess[Math.abs(literal)] == (literal > 0);
  }

  private boolean isReleased(int literal) {
    return parents[Math.abs(literal)] != 0;
  }

  private int find(int variable) {
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
