package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One level as OLL rewrites it. At all times the level's cost is the lower bound, plus the weight
 * of the false terms, plus what the cores not yet relaxed exceed one false literal by.
 */
final class Objective {
  /** A literal that costs its weight when false. It may be a bound, "fewer than k", on a sum. */
  private static final class Term {
    final int literal;
    long weight;
    @Nullable Totalizer sum;
    int bound;

    Term(int literal) {
      this.literal = literal;
    }
  }

  /** A core that has been paid for once, and whose further violations have no term yet. */
  private record PaidCore(List<Term> terms, long weight) {}

  private final Propagator propagator;
  private final Map<Integer, Term> terms = new LinkedHashMap<>();
  private final List<PaidCore> unrelaxed = new ArrayList<>();
  private long lowerBound;

  Objective(Level level, Propagator propagator) {
    this.propagator = propagator;
    IntList open = new IntList();
    for (SoftClause clause : level.clauses()) {
      if (clause.weight() > 0 && collectOpen(clause.literals(), open)) {
        add(open, clause.weight());
      }
    }
  }

  long lowerBound() {
    return lowerBound;
  }

  /** Returns the literals of the terms that weigh at least this much. */
  int[] assumptions(long leastWeight) {
    IntList literals = new IntList();
    for (Term term : terms.values()) {
      if (term.weight >= leastWeight) {
        literals.add(term.literal);
      }
    }
    return literals.toArray();
  }

  /**
   * Returns the least weight of the next stratum: half the heaviest weight below the given one, or
   * 1 if there is none. Heavy terms go first, so that their cores are not ground into small ones.
   */
  long stratumBelow(long weight) {
    long heaviest = 1;
    for (Term term : terms.values()) {
      if (term.weight < weight) {
        heaviest = Math.max(heaviest, term.weight);
      }
    }
    return heaviest - heaviest / 2;
  }

  /** Moves the least weight of a core into the lower bound, unless an earlier core used it up. */
  void pay(int[] core) {
    List<Term> members = new ArrayList<>();
    long weight = Long.MAX_VALUE;
    for (int literal : core) {
      Term term = term(literal);
      members.add(term);
      weight = Math.min(weight, term.weight);
    }
    if (weight == 0) {
      return;
    }
    lowerBound += weight;
    for (Term term : members) {
      term.weight -= weight;
    }
    propagator.add(violations(members));
    unrelaxed.add(new PaidCore(members, weight));
  }

  /** Adds the terms that charge for violating paid cores more than once; false if none waited. */
  boolean relax() {
    for (PaidCore core : unrelaxed) {
      for (Term term : core.terms()) {
        if (term.sum != null) {
          addBound(term.sum, term.bound + 1, core.weight());
        }
      }
      addBound(new Totalizer(violations(core.terms())), 2, core.weight());
    }
    boolean waited = !unrelaxed.isEmpty();
    unrelaxed.clear();
    return waited;
  }

  /** Makes hard every term that no model within {@code slack} of the lower bound can violate. */
  void harden(long slack) {
    for (Term term : terms.values()) {
      if (term.weight > slack) {
        propagator.add(term.literal);
        term.weight = 0;
      }
    }
  }

  /** Collects the unassigned literals of a clause; false if the clause is already true. */
  private boolean collectOpen(int[] literals, IntList open) {
    open.clear();
    for (int literal : literals) {
      if (propagator.isTrue(literal)) {
        return false;
      } else if (!propagator.isFalse(literal)) {
        open.add(literal);
      }
    }
    return true;
  }

  private void add(IntList open, long weight) {
    if (open.size() == 0) {
      lowerBound += weight;
    } else if (open.size() == 1) {
      term(open.get(0)).weight += weight;
    } else {
      int waiver = propagator.newVariable();
      open.add(waiver);
      propagator.add(open.toArray());
      term(-waiver).weight += weight;
    }
  }

  private void addBound(Totalizer sum, int bound, long weight) {
    if (bound <= sum.inputs()) {
      Term term = term(-sum.atLeast(bound, propagator));
      term.sum = sum;
      term.bound = bound;
      term.weight += weight;
    }
  }

  private Term term(int literal) {
    Term term = terms.get(literal);
    if (term == null) {
      term = new Term(literal);
      terms.put(literal, term);
    }
    return term;
  }

  private static int[] violations(List<Term> terms) {
    int[] literals = new int[terms.size()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = -terms.get(i).literal;
    }
    return literals;
  }
}
