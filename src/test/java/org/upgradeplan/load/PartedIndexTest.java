package org.upgradeplan.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Table;
import org.upgradeplan.index.Universe;
import org.upgradeplan.testing.World;

class PartedIndexTest {
  private static final String INDEX =
      World.index(
          IntStream.range(0, 300)
              .mapToObj(
                  i ->
                      "p"
                          + i % 200
                          + (i > 250 ? ":i386 " : " ")
                          + i
                          + "; Provides: v"
                          + i % 7
                          + "\n")
              .collect(Collectors.joining()));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16})
  void thePartsMakeTheTableOfTheWhole(int parts) throws IOException {
    Table parted = read(INDEX, parts);
    Table whole = SystemLoader.readIndex(folder.resolve("Packages"));
    assertEquals(whole.records(), parted.records());
    assertEquals(Set.of("amd64", "i386"), parted.architectures());
    assertEquals(
        List.of("99", "299"),
        parted.named("p99").stream().map(stanza -> stanza.get(Field.VERSION)).toList());
    Universe universe =
        new Universe(
            SystemState.unconfigured(
                List.of(new Catalog("", parted, Origin.bare(Origin.Kind.LIST))),
                Table.EMPTY,
                Table.EMPTY,
                "amd64"),
            "",
            List.of());
    assertEquals(36, universe.name("v0").providers().size());
  }

  @Test
  void whateverNeedsAMessageIsLeftToOneReader() throws IOException {
    assertNull(read(INDEX.replace("Version: 280\n", "Version: ?\n"), 2));
    assertNull(read(INDEX.stripTrailing(), 2));
    assertNull(read(INDEX.substring(0, INDEX.lastIndexOf("Size: ")), 2));
  }

  private Table read(String index, int parts) throws IOException {
    return PartedIndex.read(
        Files.writeString(folder.resolve("Packages"), index), index.length(), parts);
  }
}
