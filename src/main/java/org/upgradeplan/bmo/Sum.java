package org.upgradeplan.bmo;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** A constant plus the weights of the true literals. Weights are positive, one per variable. */
final class Sum {
  private final Map<Integer, BigInteger> terms = new LinkedHashMap<>();
  private BigInteger constant = ZERO;

  /** Adds to a literal's weight. What it shares with its opposite is always paid. */
  void add(int literal, BigInteger weight) {
    BigInteger shared = weight.min(weightOf(-literal));
    if (shared.signum() > 0) {
      constant = constant.add(shared);
      subtract(-literal, shared);
    }
    if (weight.compareTo(shared) > 0) {
      terms.merge(literal, weight.subtract(shared), BigInteger::add);
    }
  }

  /** Takes from a literal's weight, at most all of it. */
  void subtract(int literal, BigInteger weight) {
    terms.computeIfPresent(literal, (key, old) -> old.equals(weight) ? null : old.subtract(weight));
  }

  BigInteger weightOf(int literal) {
    return terms.getOrDefault(literal, ZERO);
  }

  /** Returns a copy of the literals, in the order in which they came. */
  int[] literals() {
    return terms.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  BigInteger value(IntPredicate isTrue) {
    BigInteger value = constant;
    for (Map.Entry<Integer, BigInteger> term : terms.entrySet()) {
      if (isTrue.test(term.getKey())) {
        value = value.add(term.getValue());
      }
    }
    return value;
  }
}
