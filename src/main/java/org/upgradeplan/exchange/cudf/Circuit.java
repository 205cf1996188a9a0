package org.upgradeplan.exchange.cudf;

import java.util.Arrays;
import java.util.BitSet;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Problem;

/**
 * Builds a problem from clauses and gates. A gate starts with the value that its inputs give it.
 */
final class Circuit {
  private final Problem.Builder problem = Problem.builder();
  private final BitSet startsTrue = new BitSet();

  /** Returns a new variable; they count from 1. */
  int input(boolean start) {
    int variable = problem.newVariable(start);
    startsTrue.set(variable, start);
    return variable;
  }

  void require(int... clause) {
    problem.addHard(clause);
  }

  /** Returns a literal that is true exactly if one of these is. */
  int or(int... literals) {
    if (literals.length == 1) {
      return literals[0];
    }
    boolean start = false;
    for (int literal : literals) {
      start |= startsTrue.get(Math.abs(literal)) == (literal > 0);
    }
    int gate = input(start);
    for (int literal : literals) {
      require(-literal, gate);
    }
    require(with(literals, -gate));
    return gate;
  }

  /**
   * Returns literals of which the one at {@code i} is true exactly if one of the first i + 1 is.
   */
  int[] runningOr(int[] literals) {
    int[] running = literals.clone();
    for (int i = 1; i < running.length; i++) {
      running[i] = or(running[i - 1], literals[i]);
    }
    return running;
  }

  void addLevel(Level level) {
    problem.addLevel(level);
  }

  Problem build() {
    return problem.build();
  }

  /** Returns a longer copy of a clause. */
  static int[] with(int[] clause, int... more) {
    int[] longer = Arrays.copyOf(clause, clause.length + more.length);
    System.arraycopy(more, 0, longer, clause.length, more.length);
    return longer;
  }
}
