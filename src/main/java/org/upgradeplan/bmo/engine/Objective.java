package org.upgradeplan.bmo.engine;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One level as OLL rewrites it: a lower bound, and <em>terms</em>, literals that cost a weight when
 * false. Every model costs at least the lower bound plus the weights of its false terms. Once all
 * cores are relaxed, a model with no false term costs exactly the lower bound.
 */
final class Objective {
  /** A term. If it has a totalizer, it says that fewer than {@code bound} inputs of it are true. */
  private static final class Term implements Comparable<Term> {
    final int literal;
    BigInteger weight = ZERO;
    @Nullable Totalizer totalizer;
    int bound;

    Term(int literal) {
      this.literal = literal;
    }

    @Override
    public int compareTo(Term other) {
      return other.weight.compareTo(weight);
    }
  }

  /** A core whose first false term is paid for, and whose further ones nothing charges yet. */
  private record PaidCore(List<Term> terms, BigInteger weight) {}

  private final Propagator propagator;
  private final List<Term> terms = new ArrayList<>();
  private final List<PaidCore> unrelaxed = new ArrayList<>();

  /** Each variable has one term at most. */
  private @Nullable Term[] byVariable;

  private BigInteger lowerBound = ZERO;

  /**
   * Lighter terms are not assumed yet. A core raises the bound by its lightest weight only, so that
   * one with both heavy and light terms would have to be found many times over.
   */
  private BigInteger leastAdmitted;

  private boolean admittedEarly;

  Objective(WeightedClauses level, Propagator propagator) {
    this.propagator = propagator;
    byVariable = new Term[propagator.variables() + 1];
    IntList open = new IntList();
    BigInteger heaviest = ONE;
    for (int i = 0; i < level.size(); i++) {
      if (propagator.collectOpen(level.clause(i), open)) {
        addClause(open, level.weight(i));
        heaviest = heaviest.max(level.weight(i));
      }
    }
    leastAdmitted = halfOf(heaviest);
  }

  BigInteger lowerBound() {
    return lowerBound;
  }

  /** Returns the literals of the terms that are admitted so far, heaviest first. */
  int[] assumptions() {
    List<Term> admitted = new ArrayList<>();
    for (Term term : terms) {
      if (term.weight.compareTo(leastAdmitted) >= 0) {
        admitted.add(term);
      }
    }
    admitted.sort(null);
    int[] literals = new int[admitted.size()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = admitted.get(i).literal;
    }
    return literals;
  }

  /** Returns whether a paid core waits to be relaxed, or a light term to be admitted. */
  boolean canAssumeMore() {
    return !unrelaxed.isEmpty() || leastAdmitted.compareTo(ONE) > 0;
  }

  /** Relaxes the paid cores or, if there are none, admits lighter terms. */
  void assumeMore() {
    if (unrelaxed.isEmpty()) {
      admitLighterTerms();
    } else {
      relax();
    }
  }

  /** Like {@link #assumeMore}, although the present assumptions may still hide a core. */
  void assumeMoreWithoutModel() {
    admittedEarly |= unrelaxed.isEmpty();
    assumeMore();
  }

  /** Returns whether light terms were admitted before the heavier were known to have a model. */
  boolean hasAdmittedEarly() {
    return admittedEarly;
  }

  /** Admits the heaviest term that still waits, and those that weigh at least half as much. */
  private void admitLighterTerms() {
    BigInteger heaviest = ONE;
    for (Term term : terms) {
      if (term.weight.compareTo(heaviest) > 0 && term.weight.compareTo(leastAdmitted) < 0) {
        heaviest = term.weight;
      }
    }
    leastAdmitted = halfOf(heaviest);
  }

  /**
   * Moves the least weight of a core from each of its terms into the lower bound, unless earlier
   * cores have left one of them too light to be admitted.
   */
  void pay(int[] core) {
    List<Term> members = new ArrayList<>();
    BigInteger weight = term(core[0]).weight;
    for (int literal : core) {
      members.add(term(literal));
      weight = weight.min(term(literal).weight);
    }
    if (weight.compareTo(leastAdmitted) < 0) {
      return;
    }
    lowerBound = lowerBound.add(weight);
    for (Term term : members) {
      term.weight = term.weight.subtract(weight);
    }
    propagator.add(violations(members));
    unrelaxed.add(new PaidCore(members, weight));
  }

  /** Adds the terms that charge for a second false term in each paid core. */
  void relax() {
    for (PaidCore core : unrelaxed) {
      for (Term term : core.terms()) {
        if (term.totalizer != null) {
          addBound(term.totalizer, term.bound + 1, core.weight());
        }
      }
      addBound(new Totalizer(violations(core.terms())), 2, core.weight());
    }
    unrelaxed.clear();
  }

  /** Makes hard every term that is true in all models that cost at most so much. */
  void harden(BigInteger upperBound) {
    BigInteger gap = upperBound.subtract(lowerBound);
    for (Term term : terms) {
      if (term.weight.compareTo(gap) > 0) {
        propagator.add(term.literal);
        term.weight = ZERO;
      }
    }
  }

  private void addClause(IntList open, BigInteger weight) {
    if (open.size() == 0) {
      lowerBound = lowerBound.add(weight);
    } else if (open.size() == 1 && term(open.get(0)).literal == open.get(0)) {
      charge(open.get(0), weight);
    } else {
      // The clause turns hard, with a new variable that waives it at the price of its weight.
      int waiver = propagator.newVariable();
      open.add(waiver);
      propagator.add(open.toArray());
      charge(-waiver, weight);
    }
  }

  private void addBound(Totalizer totalizer, int bound, BigInteger weight) {
    if (bound <= totalizer.inputs()) {
      Term term = charge(-totalizer.atLeast(bound, propagator), weight);
      term.totalizer = totalizer;
      term.bound = bound;
    }
  }

  private Term charge(int literal, BigInteger weight) {
    Term term = term(literal);
    term.weight = term.weight.add(weight);
    return term;
  }

  /** Returns the term of a literal's variable, making it for this literal if there is none. */
  private Term term(int literal) {
    int variable = Math.abs(literal);
    if (variable >= byVariable.length) {
      byVariable = Arrays.copyOf(byVariable, 2 * variable);
    }
    Term term = byVariable[variable];
    if (term == null) {
      term = new Term(literal);
      byVariable[variable] = term;
      terms.add(term);
    }
    return term;
  }

  private static BigInteger halfOf(BigInteger weight) {
    return weight.add(ONE).shiftRight(1);
  }

  private static int[] violations(List<Term> terms) {
    int[] literals = new int[terms.size()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = -terms.get(i).literal;
    }
    return literals;
  }
}
