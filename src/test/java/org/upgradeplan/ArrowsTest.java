package org.upgradeplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.upgradeplan.text.Words;

/** The packages may use each other only as docs/architecture.md draws it. */
class ArrowsTest {
  private static final Path SOURCES = Path.of("src/main/java/org/upgradeplan");

  /** What each package may use directly. It may also use the packages that those may. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("text", ""),
          Map.entry("debian", "text"),
          Map.entry("model", "debian"),
          Map.entry("index", "debian"),
          Map.entry("load", "index model"),
          Map.entry("bmo", ""),
          Map.entry("request", "index model"),
          Map.entry("encode", "request bmo"),
          Map.entry("criteria", "encode"),
          Map.entry("explain", "criteria"),
          Map.entry("plan", "load explain"),
          Map.entry("report", "model"),
          Map.entry("exchange", "plan"),
          Map.entry("experiment", "report exchange"),
          Map.entry("edsp", "report exchange"),
          Map.entry("fleet", "report exchange"),
          Map.entry("cli", "experiment edsp fleet"));

  /** The one package that may use each library. */
  private static final Map<String, String> LIBRARY_USERS =
      Map.of("sat4j", "bmo", "commons", "load", "fasterxml", "load", "picocli", "cli");

  private static final Pattern USE =
      Pattern.compile(
          "org\\.upgradeplan\\.([a-z]+)\\.|org\\.(sat4j)\\.|org\\.apache\\.(commons)\\.|com\\.(fasterxml)\\.|import (picocli)\\.");

  @Test
  void everyUseFollowsAnArrow() throws IOException {
    List<String> violations = new ArrayList<>();
    int uses = 0;
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String user = SOURCES.relativize(file).getName(0).toString();
        Set<String> allowed = reachedFrom(user);
        for (Matcher use = USE.matcher(Files.readString(file)); use.find(); uses++) {
          String used =
              IntStream.rangeClosed(1, 5)
                  .mapToObj(use::group)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElseThrow();
          if (!allowed.contains(used) && !user.equals(LIBRARY_USERS.get(used))) {
            violations.add(file + " uses " + used);
          }
        }
      }
    }
    assertTrue(uses > 100, "the sources were found");
    assertEquals(List.of(), violations);
  }

  private static Set<String> reachedFrom(String user) {
    Set<String> reached = new HashSet<>(Set.of(user));
    Words.of(MAY_USE.get(user)).forEach(used -> reached.addAll(reachedFrom(used)));
    return reached;
  }
}
