package org.upgradeplan.bmo;

import java.util.BitSet;

/** A value for every variable of a problem. */
public final class Model {
  private final BitSet trueVariables;

  Model(BitSet trueVariables) {
    this.trueVariables = trueVariables;
  }

  /**
   * Returns the model that makes these variables true. It keeps the set.
   *
   * @hidden for the algorithms, and no part of the API
   */
  @SuppressWarnings("InvalidBlockTag")
  public static Model of(BitSet trueVariables) {
    return new Model(trueVariables);
  }

  /** Returns whether a literal holds. */
  public boolean isTrue(int literal) {
    return trueVariables.get(Math.abs(literal)) == (literal > 0);
  }

  /** Returns whether some literal of a clause holds. */
  public boolean satisfies(int[] clause) {
    for (int literal : clause) {
      if (isTrue(literal)) {
        return true;
      }
    }
    return false;
  }
}
