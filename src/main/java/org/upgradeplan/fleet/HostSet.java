package org.upgradeplan.fleet;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some of a fleet's hosts, by their numbers. It is held as runs, since most of what is said is said
 * of nearly all hosts or of very few.
 */
final class HostSet {
  /** The first host of each run and the one after its last, in turn. */
  private int[] bounds = new int[2];

  private int used;
  private int size;

  /** Adds a host whose number is no lower than any before. */
  void add(int host) {
    if (used > 0 && host < bounds[used - 1]) {
      return;
    }
    if (used == 0 || host > bounds[used - 1]) {
      bounds = used < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * used);
      bounds[used] = host;
      used += 2;
    }
    bounds[used - 1] = host + 1;
    size++;
  }

  int size() {
    return size;
  }

  IntStream numbers() {
    return IntStream.range(0, used / 2)
        .flatMap(run -> IntStream.range(bounds[2 * run], bounds[2 * run + 1]));
  }

  /** Counts in turn the hosts to skip and those to take: "2 3 1 1" stands for 2, 3, 4 and 6. */
  String runLengths() {
    return IntStream.range(0, used)
        .mapToObj(i -> Integer.toString(bounds[i] - (i == 0 ? 0 : bounds[i - 1])))
        .collect(Collectors.joining(" "));
  }
}
