package org.upgradeplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.testing.Run;

/** The manual's programs run and print what it says, and its links lead somewhere. */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)```java\n(.*?public class (\\w+).*?)```\\s+It prints:\\s+```text\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]+)");

  @TempDir Path folder;

  @Test
  void everyJavaExampleRuns() throws IOException {
    int examples = 0;
    for (Path page : pages()) {
      String text = Files.readString(page);
      List<MatchResult> found = EXAMPLE.matcher(text).results().toList();
      assertEquals(text.split("```java", -1).length - 1, found.size(), page + " hides an example");
      for (MatchResult example : found) {
        Path source =
            Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
        List<String> command = new ArrayList<>(Run.javaCommand());
        command.set(command.size() - 1, source.toString());
        Run run =
            Run.program(
                Map.of("XDG_CACHE_HOME", folder.toString()), command.toArray(String[]::new));
        assertEquals(example.group(3), run.expect(0).out());
        examples++;
      }
    }
    assertTrue(examples >= 2, "the examples were found");
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .filter(link -> !Files.exists(page.resolveSibling(link.group(1))))
          .forEach(link -> broken.add(page + ": " + link.group(1)));
    }
    assertEquals(List.of(), broken);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              docs, Stream.of(Path.of("README.md"), Path.of("debian-fixtures/README.md")))
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }
}
