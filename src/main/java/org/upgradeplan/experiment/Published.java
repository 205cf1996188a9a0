package org.upgradeplan.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.upgradeplan.text.Words;

/**
 * One of the paper's tables.
 *
 * @param lines the solvers' names, then per instance its name and two times for each solver
 */
record Published(List<List<String>> lines) {
  /** Returns the table for "maxsat" or for "pb". */
  static Published table(String name) {
    try (InputStream in = Published.class.getResourceAsStream("published-" + name + ".txt")) {
      String text = new String(requireNonNull(in, name).readAllBytes(), UTF_8);
      return new Published(
          text.lines().filter(line -> !line.startsWith("#")).map(Words::of).toList());
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  List<String> solvers() {
    return lines.get(0);
  }

  /** Returns each solver's time on the single problem and then on the sequence, as printed. */
  List<String> times(Shape shape) {
    return lines.stream()
        .filter(line -> line.get(0).equals(shape.name()))
        .flatMap(line -> line.stream().skip(1))
        .toList();
  }
}
