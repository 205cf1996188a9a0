package org.upgradeplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The packages may use each other only as docs/architecture.md draws it. */
class ArrowsTest {
  private static final Path SOURCES = Path.of("src/main/java/org/upgradeplan");
  private static final String BELOW_PLAN = "debian index load bmo model encode explain";

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("debian", ""),
          Map.entry("index", "debian"),
          Map.entry("load", "debian index model commons"),
          Map.entry("bmo", "sat4j"),
          Map.entry("model", "debian"),
          Map.entry("encode", "debian index model bmo"),
          Map.entry("explain", "debian index model bmo encode"),
          Map.entry("plan", BELOW_PLAN),
          Map.entry("report", "debian model"),
          Map.entry("paper", BELOW_PLAN + " plan report"),
          Map.entry("edsp", BELOW_PLAN + " plan report"),
          Map.entry("fleet", BELOW_PLAN + " plan report"),
          Map.entry("cli", BELOW_PLAN + " plan report paper edsp fleet picocli"));

  private static final Pattern USE =
      Pattern.compile(
          "org\\.upgradeplan\\.([a-z]+)\\.|org\\.(sat4j)\\.|org\\.apache\\.(commons)\\.|import (picocli)\\.");

  @Test
  void everyUseFollowsAnArrow() throws IOException {
    List<String> violations = new ArrayList<>();
    int uses = 0;
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String user = SOURCES.relativize(file).getName(0).toString();
        List<String> allowed = List.of((user + " " + MAY_USE.get(user)).split(" "));
        for (Matcher use = USE.matcher(Files.readString(file)); use.find(); uses++) {
          String used =
              IntStream.rangeClosed(1, 4)
                  .mapToObj(use::group)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElseThrow();
          if (!allowed.contains(used)) {
            violations.add(file + " uses " + used);
          }
        }
      }
    }
    assertTrue(uses > 100, "the sources were found");
    assertEquals(List.of(), violations);
  }
}
