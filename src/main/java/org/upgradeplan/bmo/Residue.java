package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What is left to search once propagation has stopped, split into independent components.
 *
 * <p>It keeps a <em>guess</em>, a value for every variable. A clause that the guess falsifies may
 * have to flip any of its open variables, and a clause that only such variables satisfy may have to
 * as well. Outside this closure the guess satisfies every clause that it touches (it is an
 * autarky), so the clauses have a model exactly if each component of the closure has one.
 */
final class Residue {
  private final Propagator propagator;
  private boolean[] guess;

  /** The guess satisfies every clause that is numbered below {@code seen} and not listed here. */
  private final IntList suspects = new IntList();

  private int seen;

  /** A union-find forest over the variables of the closure; 0 for all others. */
  private int[] parents = new int[0];

  Residue(Propagator propagator, Model start) {
    this.propagator = propagator;
    guess = new boolean[propagator.variables() + 1];
    for (int variable = 1; variable < guess.length; variable++) {
      guess[variable] = start.isTrue(variable);
    }
  }

  /**
   * Searches every component and returns those without a model. If there are none, the guess is a
   * model of all clauses and assumptions.
   */
  List<Component> search(Component.Blame blame, Budget budget) {
    followTrail();
    List<Component> failed = new ArrayList<>();
    List<IntList> components = split(closure());
    for (IntList clauses : components) {
      for (int i = 0; i < clauses.size(); i++) {
        suspects.add(clauses.get(i));
      }
    }
    int[] locals = new int[parents.length];
    for (IntList clauses : components) {
      Component component =
          new Component(propagator, clauses.toArray(), guess, locals, blame, budget);
      if (!component.solve()) {
        failed.add(component);
      }
    }
    return failed;
  }

  /** Returns the guess for the first variables. */
  Model model(int variables) {
    BitSet values = new BitSet(variables + 1);
    for (int variable = 1; variable <= variables; variable++) {
      if (guess[variable]) {
        values.set(variable);
      }
    }
    return new Model(values);
  }

  private void followTrail() {
    if (guess.length <= propagator.variables()) {
      guess = Arrays.copyOf(guess, 2 * propagator.variables());
    }
    for (int i = 0; i < propagator.trailSize(); i++) {
      int literal = propagator.trailAt(i);
      if (guess[Math.abs(literal)] != (literal > 0)) {
        guess[Math.abs(literal)] = literal > 0;
        propagator.clausesWith(-literal, suspects);
      }
    }
    while (seen < propagator.clauseCount()) {
      suspects.add(seen++);
    }
  }

  /** Empties the suspects and returns the clauses of the closure. */
  private IntList closure() {
    parents = new int[propagator.variables() + 1];
    boolean[] taken = new boolean[propagator.clauseCount()];
    IntList closure = new IntList();
    for (int i = 0; i < suspects.size(); i++) {
      int clause = suspects.get(i);
      if (!taken[clause] && !isSafe(propagator.clause(clause))) {
        taken[clause] = true;
        closure.add(clause);
        release(propagator.clause(clause));
      }
    }
    suspects.clear();
    return closure;
  }

  private boolean isSafe(int[] clause) {
    for (int literal : clause) {
      int variable = Math.abs(literal);
      if (guess[variable] == (literal > 0) && parents[variable] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Lets the open variables of a clause flip, and joins them into one component. */
  private void release(int[] clause) {
    int root = 0;
    for (int literal : clause) {
      if (propagator.isFalse(literal)) {
        continue;
      }
      int variable = Math.abs(literal);
      if (parents[variable] == 0) {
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
    int[] numberOfRoot = new int[parents.length];
    for (int i = 0; i < closure.size(); i++) {
      int root = find(openVariable(propagator.clause(closure.get(i))));
      if (numberOfRoot[root] == 0) {
        components.add(new IntList());
        numberOfRoot[root] = components.size();
      }
      components.get(numberOfRoot[root] - 1).add(closure.get(i));
    }
    return components;
  }

  private int openVariable(int[] clause) {
    int i = 0;
    while (propagator.isFalse(clause[i])) {
      i++;
    }
    return Math.abs(clause[i]);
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
