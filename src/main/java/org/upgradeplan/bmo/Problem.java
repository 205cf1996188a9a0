package org.upgradeplan.bmo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Hard clauses, and levels of soft clauses whose costs are minimised lexicographically. */
public final class Problem {
  private final int variables;
  private final List<int[]> hard;
  private final List<Level> levels;
  private final BitSet preferred;

  private Problem(Builder builder) {
    variables = builder.variables;
    hard = List.copyOf(builder.hard);
    levels = List.copyOf(builder.levels);
    preferred = (BitSet) builder.preferred.clone();
  }

  /** Returns a builder with no variables and no clauses. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts as a copy of this problem. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.variables = variables;
    builder.hard.addAll(hard);
    builder.levels.addAll(levels);
    builder.preferred.or(preferred);
    return builder;
  }

  /** Returns the number of variables. */
  public int variables() {
    return variables;
  }

  /** Returns the clauses that must hold. The arrays are shared and must not be changed. */
  public List<int[]> hard() {
    return hard;
  }

  /** Returns the soft levels, most important first. */
  public List<Level> levels() {
    return levels;
  }

  /** Returns the assignment that a search starts from. It changes speed and ties, never costs. */
  public Model start() {
    return new Model((BitSet) preferred.clone());
  }

  /** Returns the cost of each level under a model. */
  public long[] costs(Model model) {
    long[] costs = new long[levels.size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = levels.get(i).cost(model);
    }
    return costs;
  }

  /** Collects a problem. It keeps the arrays that it is given. */
  public static final class Builder {
    private int variables;
    private final List<int[]> hard = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();
    private final BitSet preferred = new BitSet();

    private Builder() {}

    /** Returns a new variable, which a search first tries as false. */
    public int newVariable() {
      return newVariable(false);
    }

    /** Returns a new variable, which a search first tries with the given value. */
    public int newVariable(boolean start) {
      preferred.set(++variables, start);
      return variables;
    }

    /** Adds a clause that must hold. */
    public Builder addHard(int... literals) {
      requireKnown(literals);
      hard.add(literals);
      return this;
    }

    /** Adds a level that matters less than all those added before. */
    public Builder addLevel(Level level) {
      for (SoftClause clause : level.clauses()) {
        requireKnown(clause.literals());
      }
      levels.add(level);
      return this;
    }

    /** Returns the problem collected so far. */
    public Problem build() {
      return new Problem(this);
    }

    private void requireKnown(int[] literals) {
      for (int literal : literals) {
        if (literal == 0 || literal > variables || literal < -variables) {
          throw new IllegalArgumentException("no such variable: " + literal);
        }
      }
    }
  }
}
