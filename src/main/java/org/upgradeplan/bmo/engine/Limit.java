package org.upgradeplan.bmo.engine;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;

/** A linear constraint: the weights of the true literals add up to at most a bound. */
public final class Limit {
  private final int[] literals;
  private final List<BigInteger> weights;
  private final BigInteger most;

  /** Takes literals of different variables, each with a positive weight. */
  public Limit(int[] literals, List<BigInteger> weights, BigInteger most) {
    this.literals = literals;
    this.weights = weights;
    this.most = most;
  }

  /** Returns the literals. The array is shared and must not be changed. */
  public int[] literals() {
    return literals;
  }

  public List<BigInteger> weights() {
    return weights;
  }

  public BigInteger weight(int index) {
    return weights.get(index);
  }

  public BigInteger most() {
    return most;
  }

  /** Returns the bound less the weights of the literals that count as true. */
  public BigInteger slack(IntPredicate isTrue) {
    BigInteger slack = most;
    for (int i = 0; i < literals.length; i++) {
      if (isTrue.test(literals[i])) {
        slack = slack.subtract(weights.get(i));
      }
    }
    return slack;
  }
}
