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
record Published(Approach approach, List<List<String>> lines) {
  static Published table(Approach approach) {
    String name = approach.single;
    try (InputStream in = Published.class.getResourceAsStream("published-" + name + ".txt")) {
      String text = new String(requireNonNull(in, name).readAllBytes(), UTF_8);
      return new Published(
          approach, text.lines().filter(line -> !line.startsWith("#")).map(Words::of).toList());
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  List<String> solvers() {
    return lines.get(0);
  }

  /** Returns a solver's times on the single problem and on the sequence, if the paper has them. */
  List<Grid.Column> columns(String solver, String heading) {
    int first = 1 + 2 * solvers().indexOf(solver);
    return first < 0
        ? List.of()
        : List.of(
            new Grid.Column(heading, approach.single, shape -> row(shape).get(first)),
            new Grid.Column(heading, approach.sequence, shape -> row(shape).get(first + 1)));
  }

  private List<String> row(Shape shape) {
    return lines.stream().filter(line -> line.get(0).equals(shape.name())).findAny().orElseThrow();
  }
}
