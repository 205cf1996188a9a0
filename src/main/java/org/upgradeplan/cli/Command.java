package org.upgradeplan.cli;

/** What a {@link Subcommand} does. */
interface Command {
  /** Returns the exit status. */
  int run(Arguments arguments, Terminal terminal);
}
