package org.upgradeplan.cli;

import java.util.List;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.edsp.Caller;
import org.upgradeplan.edsp.Solver;

/** apt's external solver. It exits 0 even after an Error stanza; apt takes all else for a crash. */
final class EdspCommand implements Command {
  @Override
  public int run(List<String> args, Terminal terminal) {
    if (!args.isEmpty()) {
      throw new InputException("edsp takes no arguments; see upgrade-plan edsp --help");
    }
    new Solver(terminal::print).answer(terminal.in(), Caller::parentProcess);
    return 0;
  }
}
