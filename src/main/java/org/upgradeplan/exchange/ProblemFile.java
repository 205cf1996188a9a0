package org.upgradeplan.exchange;

import java.util.function.Consumer;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;

/** A problem in the format of other solvers, which can be answered as they answer it. */
public interface ProblemFile {
  Problem problem();

  /** Writes what a search of {@link #problem} came to, in one piece or in several. */
  void answer(Outcome outcome, Consumer<String> out);
}
