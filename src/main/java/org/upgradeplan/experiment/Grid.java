package org.upgradeplan.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of text with a row for each shape, whose name is the first column.
 *
 * @param name one word, for the name of a file
 */
record Grid(String name, String title, List<Shape> shapes, List<Column> columns) {
  Grid {
    columns =
        Stream.concat(Stream.of(new Column("", "Instance", Shape::name)), columns.stream())
            .toList();
  }

  /** A heading and its cells. Neighbours of one group share its name where two lines fit. */
  record Column(String group, String name, Function<Shape, String> cell) {
    String label() {
      return (group + " " + name).strip();
    }
  }

  String text() {
    StringBuilder groups = new StringBuilder();
    int end = -1;
    for (int i = 0; i < columns.size(); i++) {
      end += 1 + width(i);
      String group = columns.get(i).group();
      if (i + 1 == columns.size() || !columns.get(i + 1).group().equals(group)) {
        groups
            .append(" ".repeat(Math.max(0, end - groups.length() - group.length())))
            .append(group);
      }
    }
    StringBuilder text = new StringBuilder(title + "\n" + groups + "\n");
    text.append(aligned(columns.stream().map(Column::name).toList()));
    rows().forEach(row -> text.append(aligned(row)));
    return text.toString();
  }

  String markdown() {
    String rule = "|---|" + "--:|".repeat(columns.size() - 1) + "\n";
    return "**"
        + title
        + "**\n\n"
        + piped(labels())
        + rule
        + rows().stream().map(Grid::piped).collect(Collectors.joining());
  }

  String csv() {
    StringBuilder text = new StringBuilder(String.join(",", labels()) + "\n");
    rows().forEach(row -> text.append(String.join(",", row)).append('\n'));
    return text.toString();
  }

  private List<List<String>> rows() {
    return shapes.stream()
        .map(shape -> columns.stream().map(column -> column.cell().apply(shape)).toList())
        .toList();
  }

  private List<String> labels() {
    return columns.stream().map(Column::label).toList();
  }

  private String aligned(List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            i -> {
              String padding = " ".repeat(width(i) - cells.get(i).length());
              return i == 0 ? cells.get(i) + padding : padding + cells.get(i);
            })
        .collect(Collectors.joining(" ", "", "\n"));
  }

  private int width(int column) {
    Column own = columns.get(column);
    // A long group needs room above its two columns.
    int least = Math.max(own.name().length(), own.group().length() / 2);
    return shapes.stream().map(own.cell()).mapToInt(String::length).reduce(least, Math::max);
  }

  private static String piped(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
