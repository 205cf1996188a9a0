package org.upgradeplan.bmo.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;
import org.upgradeplan.bmo.engine.SatSolver.Satisfiability;

/**
 * What is left to search once propagation has stopped, split into independent components.
 *
 * <p>It keeps a <em>guess</em>, a value for every variable. A clause that the guess breaks
 * <em>releases</em> its open variables: the search may change them. A clause that could break if
 * released variables change releases its own in turn. These clauses are the <em>closure</em>. Every
 * other holds whatever the search does, and none in the closure depends on the guess. So there is a
 * model exactly if each component of the closure has one.
 */
final class ResidualFormula {
  private final Propagator propagator;
  private final List<Component> failed = new ArrayList<>();
  private boolean[] guess;

  /** The guess satisfies every clause that is numbered below {@code seen} and not listed here. */
  private IntList suspects = new IntList();

  private int seen;

  /** A union-find forest over the released variables; 0 for all others. */
  private int[] parents = new int[0];

  ResidualFormula(Propagator propagator, Model start) {
    this.propagator = propagator;
    guess = new boolean[propagator.variables() + 1];
    for (int variable = 1; variable < guess.length; variable++) {
      guess[variable] = start.isTrue(variable);
    }
  }

  /** Returns whether the closure has more than so many clauses, without collecting them all. */
  boolean exceeds(int clauses) {
    return closure(clauses).size() > clauses;
  }

  /**
   * Searches every component, allowing each so many conflicts. After a success, the guess is a
   * model of all clauses and assumptions.
   */
  Satisfiability search(Component.Culprits culprits, int conflicts, Budget budget) {
    IntList closure = closure(Integer.MAX_VALUE);
    failed.clear();
    boolean undecided = false;
    int[] locals = new int[parents.length];
    for (IntList clauses : split(closure)) {
      Component component = new Component(propagator, culprits, locals);
      for (int i = 0; i < clauses.size(); i++) {
        component.add(clauses.get(i));
      }
      Satisfiability verdict = component.solve(guess, conflicts, budget);
      if (verdict == Satisfiability.UNSATISFIABLE) {
        failed.add(component);
      }
      undecided |= verdict == Satisfiability.UNDECIDED;
    }
    if (!failed.isEmpty()) {
      return Satisfiability.UNSATISFIABLE;
    }
    return undecided ? Satisfiability.UNDECIDED : Satisfiability.SATISFIABLE;
  }

  /** Returns the components in which the last search showed that there is no model. */
  List<Component> failed() {
    return failed;
  }

  /** Returns a copy of the guess, with a value for each variable from 1. */
  boolean[] guess() {
    return Arrays.copyOf(guess, propagator.variables() + 1);
  }

  /** Takes a model of all clauses that was found elsewhere as the guess. */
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

  /** Returns the closure, or a part of it once that has more than {@code most} clauses. */
  private IntList closure(int most) {
    followTrail();
    parents = new int[propagator.variables() + 1];
    boolean[] taken = new boolean[propagator.clauseCount()];
    IntList closure = new IntList();
    IntList doubted = suspects;
    int original = doubted.size();
    int next = 0;
    for (; next < doubted.size() && closure.size() <= most; next++) {
      int clause = doubted.get(next);
      if (!taken[clause] && !isSafe(propagator.clause(clause))) {
        taken[clause] = true;
        closure.add(clause);
        release(propagator.clause(clause));
      }
    }
    // The guess can be false only in the closure, and in suspects that were not looked at.
    suspects = new IntList();
    suspects.addRange(closure, 0, closure.size());
    suspects.addRange(doubted, next, original);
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

  /** Releases the open variables of a clause, and joins them into one component. */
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

  private List<IntList> split(IntList closure) {
    List<IntList> components = new ArrayList<>();
    IntList[] byRoot = new IntList[parents.length];
    for (int i = 0; i < closure.size(); i++) {
      int root = rootOf(propagator.clause(closure.get(i)));
      if (byRoot[root] == null) {
        byRoot[root] = new IntList();
        components.add(byRoot[root]);
      }
      byRoot[root].add(closure.get(i));
    }
    return components;
  }

  /** Returns the variable that stands for a clause's component; 0 if the clause is all false. */
  private int rootOf(int[] clause) {
    for (int literal : clause) {
      if (propagator.isOpen(literal)) {
        return find(Math.abs(literal));
      }
    }
    return 0;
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
