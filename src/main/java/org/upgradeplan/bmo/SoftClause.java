package org.upgradeplan.bmo;

/** A clause that costs its weight when it is false. */
public final class SoftClause {
  private final long weight;
  private final int[] literals;

  private SoftClause(long weight, int[] literals) {
    if (weight < 0) {
      throw new IllegalArgumentException("negative weight: " + weight);
    }
    this.weight = weight;
    this.literals = literals;
  }

  /** Returns a clause of weight 1. */
  public static SoftClause of(int... literals) {
    return new SoftClause(1, literals);
  }

  /** Returns a clause of the given weight, which must not be negative. */
  public static SoftClause weighted(long weight, int... literals) {
    return new SoftClause(weight, literals);
  }

  /** Returns what the clause costs when it is false. */
  public long weight() {
    return weight;
  }

  /** Returns the literals. The array is shared and must not be changed. */
  public int[] literals() {
    return literals;
  }
}
