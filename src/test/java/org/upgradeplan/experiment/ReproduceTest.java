package org.upgradeplan.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;
import org.w3c.dom.Document;

class ReproduceTest {
  private static final int RUNS = 11 * 5;

  @TempDir Path folder;
  private Archive archive;
  private World out;

  @BeforeEach
  void makeFolders() {
    archive = new Archive(folder.resolve("archive"));
    out = new World(folder.resolve("out"));
  }

  @Test
  void writesTablesAndAFigureAndThenResumesFromTheJournal() throws Exception {
    reproduce("--timeout 900").expect(0).mentions("i2000u98", "IncWMaxSatz", "Sliced encoding");
    assertTrue(out.read("sliced.md").contains("| 45.69 | 7.39 | - | 223.81 |"));
    assertEquals(12, out.read("sliced-pb.csv").lines().count());
    Document figure =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.root().resolve("sliced.svg").toFile());
    assertEquals(RUNS, figure.getElementsByTagName("circle").getLength());

    List<String> runs = out.read("runs.csv").lines().toList();
    String cutShort = runs.stream().limit(1 + 52).collect(Collectors.joining("\n")) + "\n";
    out.write("runs.csv", cutShort + runs.get(53).substring(0, 30));
    reproduce("--timeout 900").expect(0).mentions("Reused 52 earlier runs");
    assertTrue(out.read("runs.csv").startsWith(cutShort));
    assertEquals(1 + RUNS, out.read("runs.csv").lines().count());

    out.write("runs.csv", out.read("runs.csv").replaceFirst("(,ipb,.*,)0/", "$11/"));
    reproduce("--timeout 900").expect(1).mentions("disagree on i0u98 seed 1", "ipb 1/");
  }

  @Test
  void timeoutsAreMarkedAndOtherConditionsAreNotReused() {
    reproduce("--timeout 0").expect(0).mentions(">0.000", "timeout");
    Run unsliced = reproduce("--timeout 0 --no-slice").expect(0).mentions("Whole archive");
    assertFalse(unsliced.err().contains("Reused"));
    assertTrue(out.read("unsliced.svg").contains(">timeout<"));

    assertFalse(reproduce("--timeout 0 --fresh").expect(0).err().contains("Reused"));
    assertEquals(1 + 2 * RUNS, out.read("runs.csv").lines().count());
  }

  @Test
  void aStoppedExperimentRecordsNoHalfRun() {
    Experiment experiment =
        new Experiment(
            Snapshots.load(folder.resolve("archive/old"), folder.resolve("archive/new")),
            new Setup(true, Duration.ofMinutes(1), 1, 1),
            out.root(),
            false);
    experiment.stop();

    assertTrue(experiment.run().isEmpty());
    assertEquals(1, out.read("runs.csv").lines().count());
  }

  @Test
  void aForeignJournalIsLeftAlone() {
    out.write("runs.csv", "monday,5 km\n");
    reproduce("--fresh").refuses("runs.csv", "--out");
    assertEquals("monday,5 km\n", out.read("runs.csv"));
  }

  private Run reproduce(String arguments) {
    return archive.run("reproduce --samples 1 --out " + out.root() + " " + arguments);
  }
}
