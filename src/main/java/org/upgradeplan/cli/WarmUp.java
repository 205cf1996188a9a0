package org.upgradeplan.cli;

import java.util.List;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;

/**
 * Solves a tiny problem on a spare core while the system is being read, so that the engine and
 * Sat4j are loaded by the time that a plan needs them.
 */
final class WarmUp extends Thread {
  private WarmUp() {
    super("warm-up");
    setDaemon(true);
  }

  static void begin() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new WarmUp().start();
    }
  }

  /** No literal is forced here, so propagation alone cannot solve it. */
  @Override
  public void run() {
    Problem.Builder builder = Problem.builder();
    int a = builder.newVariable();
    int b = builder.newVariable();
    builder.addHard(a, b).addHard(a, -b).addHard(-a, b);
    builder.addLevel(new Level("", List.of(SoftClause.of(-a, -b))));
    Algorithms.named(Algorithms.DEFAULT).solve(builder.build(), Budget.unlimited());
  }
}
