package org.upgradeplan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.load.Futures;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.model.Inputs;

/**
 * Reads the system that a command line seems to name while picocli is still starting. The guess
 * only saves time: it is used if the parsed options name the very same system.
 */
final class HeadStart implements Callable<SystemState> {
  /** The options that would make the guess wrong, and its reading wasted or unwanted. */
  private static final List<String> OTHER_INPUTS =
      List.of("--root=", "--status", "--lists", "--packages", "--arch", "--suite", "--no-cache");

  private final Inputs guess;
  private final FutureTask<SystemState> reading = new FutureTask<>(this);

  private HeadStart(Inputs guess) {
    this.guess = guess;
  }

  /** Starts reading this machine or a {@code --root}; returns null for any other input. */
  static @Nullable HeadStart on(List<String> args) {
    for (String arg : args) {
      for (String option : OTHER_INPUTS) {
        if (arg.startsWith(option)) {
          return null;
        }
      }
    }
    int value = args.indexOf("--root") + 1;
    Inputs machine = Inputs.thisMachine();
    HeadStart start =
        new HeadStart(
            value == 0 || value == args.size()
                ? machine
                : machine.withRoot(Path.of(args.get(value))));
    Thread thread = new Thread(start.reading, "head start");
    thread.setDaemon(true);
    thread.start();
    return start;
  }

  /** Compares field by field, since a record's own equals takes 30 ms to link. */
  boolean isFor(Inputs inputs) {
    return Objects.equals(inputs.root(), guess.root())
        && inputs.status() == null
        && inputs.lists() == null
        && inputs.packages().isEmpty()
        && inputs.architectures().isEmpty()
        && inputs.preview() == null
        && inputs.cache();
  }

  SystemState await() {
    return Futures.result(reading);
  }

  @Override
  public SystemState call() {
    return SystemLoader.load(guess, activity -> {});
  }
}
