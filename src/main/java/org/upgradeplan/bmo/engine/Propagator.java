package org.upgradeplan.bmo.engine;

import java.util.Arrays;

/**
 * Clauses and a partial assignment closed under unit propagation. It makes no decisions and learns
 * nothing: whatever propagation leaves open goes to Sat4j.
 *
 * <p>The start of the trail, the <em>root</em>, follows from the clauses alone; the rest follows
 * from assumptions. Clauses are added only while nothing is assumed.
 */
final class Propagator {
  /** No clause: the reason of an assumption, the end of an occurrence list, or no conflict. */
  static final int NONE = -1;

  /** Copying the tallies of so many clauses takes about as long as undoing one literal. */
  private static final int CLAUSES_PER_LITERAL = 64;

  private int variables;
  private byte[] values;
  private int[] reasons;
  private int[] positions;
  private int[] visits;
  private int visit;

  private int clauseCount;
  private int[][] clauses;

  /**
   * Per clause, the {@link #tally} of its literals that are not yet known to be false. When one is
   * left, the sum is that literal, so the clause itself need not be fetched.
   */
  private long[] unrefuted;

  /** A copy of those tallies, from when the root had {@code copiedRootSize} literals. */
  private long[] unrefutedAtRoot = {};

  private int copiedRootSize = NONE;

  // One linked list of clauses per literal, in flat arrays.
  private int[] firstOccurrence;
  private int[] nextOccurrence;
  private int[] occurrenceClause;
  private int occurrenceCount;

  private int[] trail;
  private int trailSize;
  private int propagated;
  private int rootSize;
  private int conflict = NONE;

  Propagator(int variables, int expectedClauses) {
    this.variables = variables;
    int capacity = variables + 1;
    values = new byte[capacity];
    reasons = new int[capacity];
    positions = new int[capacity];
    visits = new int[capacity];
    trail = new int[capacity];
    firstOccurrence = new int[2 * capacity];
    Arrays.fill(firstOccurrence, NONE);
    clauses = new int[expectedClauses + 16][];
    unrefuted = new long[clauses.length];
    nextOccurrence = new int[3 * clauses.length];
    occurrenceClause = new int[3 * clauses.length];
  }

  int variables() {
    return variables;
  }

  int newVariable() {
    if (++variables == values.length) {
      int capacity = 2 * variables;
      values = Arrays.copyOf(values, capacity);
      reasons = Arrays.copyOf(reasons, capacity);
      positions = Arrays.copyOf(positions, capacity);
      visits = Arrays.copyOf(visits, capacity);
      trail = Arrays.copyOf(trail, capacity);
      firstOccurrence = Arrays.copyOf(firstOccurrence, 2 * capacity);
      Arrays.fill(firstOccurrence, 2 * variables, 2 * capacity, NONE);
    }
    return variables;
  }

  /** Adds a clause and returns its number. Its consequences wait for {@link #propagateRoot}. */
  int add(int... literals) {
    if (clauseCount == clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * clauseCount);
      unrefuted = Arrays.copyOf(unrefuted, 2 * clauseCount);
    }
    if (occurrenceCount + literals.length > nextOccurrence.length) {
      int capacity = 2 * (occurrenceCount + literals.length);
      nextOccurrence = Arrays.copyOf(nextOccurrence, capacity);
      occurrenceClause = Arrays.copyOf(occurrenceClause, capacity);
    }
    int clause = clauseCount++;
    clauses[clause] = literals;
    long open = 0;
    for (int literal : literals) {
      if (!isFalse(literal) || positions[Math.abs(literal)] >= propagated) {
        open += tally(literal);
        int slot = slot(literal);
        occurrenceClause[occurrenceCount] = clause;
        nextOccurrence[occurrenceCount] = firstOccurrence[slot];
        firstOccurrence[slot] = occurrenceCount++;
      }
    }
    unrefuted[clause] = open;
    if (clause < unrefutedAtRoot.length) {
      unrefutedAtRoot[clause] = open;
    } else {
      copiedRootSize = NONE;
    }
    if ((int) open <= 1) {
      examine(clause, open);
    }
    return clause;
  }

  /** Draws the consequences of the added clauses. A conflict here is final. */
  boolean propagateRoot() {
    boolean consistent = propagate();
    rootSize = trailSize;
    return consistent;
  }

  /** Assumes an unassigned literal. After a conflict, the caller must backtrack. */
  boolean assume(int literal) {
    assign(literal, NONE);
    return propagate();
  }

  /** Returns the clause that the last failed propagation left false. */
  int conflict() {
    return conflict;
  }

  /** Undoes the assumptions made since the trail had this size. */
  void backtrack(int size) {
    while (trailSize > size) {
      int literal = trail[--trailSize];
      values[Math.abs(literal)] = 0;
      if (trailSize < propagated) {
        long refuted = tally(-literal);
        for (int at = firstOccurrence[slot(-literal)]; at != NONE; at = nextOccurrence[at]) {
          unrefuted[occurrenceClause[at]] += refuted;
        }
      }
    }
    propagated = trailSize;
    conflict = NONE;
  }

  void backtrackToRoot() {
    boolean isFar = propagated - rootSize > clauseCount / CLAUSES_PER_LITERAL;
    if (isFar && copiedRootSize == rootSize) {
      System.arraycopy(unrefutedAtRoot, 0, unrefuted, 0, clauseCount);
      propagated = rootSize;
    }
    backtrack(rootSize);
    if (isFar && copiedRootSize != rootSize) {
      unrefutedAtRoot = unrefuted.clone();
      copiedRootSize = rootSize;
    }
  }

  /**
   * Walks the implications behind assigned literals, nearest first, and returns the assumptions
   * that they rest on.
   */
  int[] assumptionsBehind(int[] literals) {
    IntList assumptions = new IntList();
    IntList queue = startWalk(literals, rootSize);
    for (int i = 0; i < queue.size(); i++) {
      int variable = queue.get(i);
      if (reasons[variable] == NONE) {
        assumptions.add(values[variable] * variable);
      } else {
        enqueue(clauses[reasons[variable]], rootSize, queue);
      }
    }
    return assumptions.toArray();
  }

  /** Appends the clauses that implied assigned literals, nearest first, up to a total count. */
  void clausesBehind(int[] literals, int limit, IntList into) {
    IntList queue = startWalk(literals, 0);
    for (int i = 0; i < queue.size() && into.size() < limit; i++) {
      int reason = reasons[queue.get(i)];
      if (reason != NONE) {
        into.add(reason);
        enqueue(clauses[reason], 0, queue);
      }
    }
  }

  boolean isTrue(int literal) {
    return literal > 0 ? values[literal] > 0 : values[-literal] < 0;
  }

  boolean isFalse(int literal) {
    return literal > 0 ? values[literal] < 0 : values[-literal] > 0;
  }

  boolean isOpen(int literal) {
    return values[Math.abs(literal)] == 0;
  }

  /** Collects the unassigned literals of a clause; false if the clause is already true. */
  boolean collectOpen(int[] literals, IntList open) {
    open.clear();
    for (int literal : literals) {
      if (isTrue(literal)) {
        return false;
      } else if (!isFalse(literal)) {
        open.add(literal);
      }
    }
    return true;
  }

  /** Returns whether an assigned literal owes nothing to the assumptions. */
  boolean isAtRoot(int literal) {
    return positions[Math.abs(literal)] < rootSize;
  }

  int trailSize() {
    return trailSize;
  }

  int trailAt(int position) {
    return trail[position];
  }

  int clauseCount() {
    return clauseCount;
  }

  int[] clause(int clause) {
    return clauses[clause];
  }

  /** Appends the clauses in which a literal could still be true when they were added. */
  void clausesWith(int literal, IntList into) {
    for (int at = firstOccurrence[slot(literal)]; at != NONE; at = nextOccurrence[at]) {
      into.add(occurrenceClause[at]);
    }
  }

  private boolean propagate() {
    while (conflict == NONE && propagated < trailSize) {
      // The whole list is counted even after a conflict, so that backtracking can undo it whole.
      int literal = -trail[propagated++];
      long refuted = tally(literal);
      for (int at = firstOccurrence[slot(literal)]; at != NONE; at = nextOccurrence[at]) {
        int clause = occurrenceClause[at];
        long left = unrefuted[clause] - refuted;
        unrefuted[clause] = left;
        if ((int) left <= 1) {
          examine(clause, left);
        }
      }
    }
    return conflict == NONE;
  }

  /** Acts on a clause of which at most one literal is not false. */
  private void examine(int clause, long left) {
    int literal = (int) (left >> Integer.SIZE);
    if (literal == 0 || isFalse(literal)) {
      conflict = conflict == NONE ? clause : conflict;
    } else if (!isTrue(literal)) {
      assign(literal, clause);
    }
  }

  private void assign(int literal, int reason) {
    int variable = Math.abs(literal);
    values[variable] = (byte) (literal > 0 ? 1 : -1);
    reasons[variable] = reason;
    positions[variable] = trailSize;
    trail[trailSize++] = literal;
  }

  private IntList startWalk(int[] literals, int fromPosition) {
    visit++;
    IntList queue = new IntList();
    enqueue(literals, fromPosition, queue);
    return queue;
  }

  private void enqueue(int[] literals, int fromPosition, IntList queue) {
    for (int literal : literals) {
      int variable = Math.abs(literal);
      if (visits[variable] != visit
          && values[variable] != 0
          && positions[variable] >= fromPosition) {
        visits[variable] = visit;
        queue.add(variable);
      }
    }
  }

  /** Adding these up counts literals in the lower half, and sums them in the upper. */
  private static long tally(int literal) {
    return ((long) literal << Integer.SIZE) + 1;
  }

  private static int slot(int literal) {
    return literal > 0 ? 2 * literal : 1 - 2 * literal;
  }
}
