package org.upgradeplan.cli;

import java.util.List;

/** One command. Its help is the resource named after it. */
interface Command {
  /** Runs with the arguments after the command's name, and returns the exit status. */
  int run(List<String> args, Terminal terminal);
}
