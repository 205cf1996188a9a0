package org.upgradeplan.bmo.engine;

import java.util.BitSet;
import java.util.List;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Model;

/** Says which clauses rule a literal out. Clauses may be added between questions. */
public final class Refuter {
  private final Propagator propagator;
  private final ResidualFormula residual;
  private final Budget budget;

  /** Starts with no clauses; searches stay close to {@code start}. */
  public Refuter(int variables, Model start, Budget budget) {
    propagator = new Propagator(variables, variables);
    residual = new ResidualFormula(propagator, start);
    this.budget = budget;
  }

  /** Starts with no clauses and no preference. */
  public Refuter(int variables, Budget budget) {
    this(variables, Model.of(new BitSet()), budget);
  }

  /** Returns a new variable. */
  public int newVariable() {
    return propagator.newVariable();
  }

  /** Adds a clause. Clauses are numbered from 0 in the order added. */
  public void add(int... literals) {
    propagator.add(literals);
  }

  /** Draws the consequences of the clauses so far, so that they are cited before later ones. */
  public void settle() {
    propagator.propagateRoot();
  }

  /**
   * Returns the clauses that cannot hold together with a literal, those nearest to the failure
   * first and cut off at {@code limit}. It is empty if they can, or if the budget ends during a
   * search; what propagation alone shows is found whatever the budget.
   */
  public int[] refute(int literal, int limit) {
    IntList cited = new IntList();
    if (!propagator.propagateRoot()) {
      cite(new int[] {propagator.conflict()}, limit, cited);
      return cited.toArray();
    }
    if (propagator.isFalse(literal)) {
      propagator.clausesBehind(new int[] {literal}, limit, cited);
    } else if (!propagator.isTrue(literal) && !propagator.assume(literal)) {
      cite(new int[] {propagator.conflict()}, limit, cited);
    } else {
      cite(search(), limit, cited);
    }
    propagator.backtrackToRoot();
    return cited.toArray();
  }

  private int[] search() {
    try {
      residual.search(Component.Culprits.CLAUSES, SatSolver.UNLIMITED, budget);
      List<Component> failed = residual.failed();
      return failed.isEmpty() ? new int[0] : failed.get(0).causes(1).get(0);
    } catch (OutOfBudget e) {
      return new int[0];
    }
  }

  private void cite(int[] clauses, int limit, IntList cited) {
    IntList literals = new IntList();
    for (int clause : clauses) {
      cited.add(clause);
      for (int literal : propagator.clause(clause)) {
        literals.add(literal);
      }
    }
    propagator.clausesBehind(literals.toArray(), limit, cited);
  }
}
