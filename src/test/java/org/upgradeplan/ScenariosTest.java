package org.upgradeplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.bmo.Algorithms;
import org.upgradeplan.testing.PageText;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;

/**
 * Runs each file of src/test/resources/scenarios with every algorithm. A file has sections headed
 * {@code --- name [argument]}: architectures, installed, available, file, run, exit, changes (all
 * of them), and mentions and never (phrases of the text report, one a line). Its whole output is
 * also compared with its file in src/test/resources/snapshots.
 */
class ScenariosTest {
  private static Schema schema;

  @TempDir Path folder;

  @BeforeAll
  static void readSchema() throws IOException {
    schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("docs/plan.schema.json")), InputFormat.JSON);
  }

  @TestFactory
  Stream<DynamicTest> scenarios() throws IOException {
    return Files.list(Path.of("src/test/resources/scenarios"))
        .sorted()
        .flatMap(
            file ->
                Algorithms.names().stream()
                    .map(
                        algorithm ->
                            dynamicTest(
                                file.getFileName() + " / " + algorithm,
                                () -> check(file, algorithm))));
  }

  @Test
  void theSchemaRejectsAChangeWithoutAReason() {
    String json = new World(folder).available("app 1").run("--request app --format json").out();
    assertEquals(List.of(), schema.validate(json, InputFormat.JSON));
    assertFalse(
        schema.validate(json.replace("\"reason\"", "\"other\""), InputFormat.JSON).isEmpty());
  }

  private void check(Path file, String algorithm) throws IOException {
    World world = new World(folder.resolve(file.getFileName() + algorithm));
    String arguments = "";
    int exit = 0;
    Set<String> changes = Set.of();
    List<String> mentions = List.of();
    List<String> absent = List.of();
    String[] sections = Files.readString(file).split("(?m)^--- ");
    for (String section : Arrays.copyOfRange(sections, 1, sections.length)) {
      String[] head = (section.substring(0, section.indexOf('\n')) + " ").split(" ", 2);
      String argument = head[1].strip();
      String body = section.substring(section.indexOf('\n') + 1);
      switch (head[0]) {
        case "architectures" -> world.architectures(argument.split(" "));
        case "installed" -> world.installed(body);
        case "available" -> world.available(argument.isEmpty() ? "stable" : argument, body);
        case "file" -> world.write(argument, body);
        case "run" -> arguments = argument + " --algorithm " + algorithm;
        case "exit" -> exit = Integer.parseInt(argument);
        case "changes" -> changes = new TreeSet<>(body.lines().toList());
        case "mentions" -> mentions = body.lines().toList();
        case "never" -> absent = body.lines().toList();
        default -> throw new IllegalArgumentException(file + ": no such section: " + head[0]);
      }
    }
    Run text = world.run(arguments).expect(exit).mentions(mentions.toArray(String[]::new));
    absent.forEach(phrase -> assertFalse(text.out().contains(phrase), text.out()));
    if (algorithm.equals(Algorithms.DEFAULT)) {
      compareWithSnapshot(file, world, arguments);
    }
    if (exit != 2) {
      Run json = world.run(arguments + " --format json --other-plans").expect(exit);
      assertEquals(changes, json.changes(), file.toString());
      assertEquals(List.of(), schema.validate(json.out(), InputFormat.JSON));
      assertEquals(
          List.of(),
          PageText.lacks(world.run(arguments + " --format html").expect(exit).out(), json.json()));
    }
  }

  /** Holds the whole text, apt and JSON reports to a file. -Dsnapshots.write rewrites it. */
  private static void compareWithSnapshot(Path scenario, World world, String arguments)
      throws IOException {
    Run text = world.run(arguments);
    String reports =
        "--- text\n"
            + text.out()
            + "--- stderr\n"
            + text.err()
            + "--- apt\n"
            + withoutGuard(world.run(arguments + " --format apt").out())
            + "--- json\n"
            + world
                .run(arguments + " --format json --other-plans")
                .out()
                .replace(",\"actions\"", ",\n\"actions\"")
                .replace("},{", "},\n{")
                .replace("],\"", "],\n\"");
    reports = reports.replace(world.root().toString(), "ROOT");
    Path file =
        Path.of(
            "src/test/resources/snapshots",
            scenario.getFileName().toString().replace(".scenario", ".txt"));
    if (Boolean.getBoolean("snapshots.write")) {
      Files.writeString(file, reports);
    }
    assertEquals(Files.readString(file), reports);
  }

  /** The guard is the same in every script, and CarryOutTest runs it. */
  private static String withoutGuard(String script) {
    return script.replaceFirst("(?s)# Compares the system.*?\nfi\n", "[the guard]\n");
  }
}
