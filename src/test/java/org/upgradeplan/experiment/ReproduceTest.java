package org.upgradeplan.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.testing.Programs;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;
import org.w3c.dom.Document;

class ReproduceTest {
  private static final int RUNS = 11 * 5;

  @TempDir Path folder;
  private TinyArchive archive;
  private World out;

  @BeforeEach
  void makeFolders() {
    archive = new TinyArchive(folder.resolve("archive"));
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
    Snapshots snapshots =
        Snapshots.load(
            Snapshots.Pair.UPDATES, folder.resolve("archive/old"), folder.resolve("archive/new"));
    Series series = new OwnSeries(snapshots, new Setup(true, Duration.ofMinutes(1), 1, 1));
    Experiment experiment = new Experiment(List.of(series), out.root(), false);
    experiment.stop();

    assertTrue(experiment.run().isEmpty());
    assertEquals(1, out.read("runs.csv").lines().count());
  }

  @Test
  void aJournalOfTheFirstReleaseGivesTheTablesThatItGaveThen() throws IOException {
    Path released = Path.of("src/test/resources/reproduction-1.0.0");
    String journal = Files.readString(released.resolve("runs.csv"));
    out.write("runs.csv", journal);
    Run.of(("reproduce --own-only --pair updates --samples 1 --out " + out.root()).split(" "))
        .expect(0)
        .mentions("Reused " + RUNS + " earlier runs");

    assertEquals(journal, out.read("runs.csv"));
    for (String table : List.of("sliced-maxsat.csv", "sliced-pb.csv", "sliced-core.csv")) {
      assertEquals(Files.readString(released.resolve(table)), out.read(table));
    }
  }

  @Test
  void thePapersSolversStandBesideTheirPublishedTimes() {
    Programs.require("minisat+");
    archive.run("reproduce --timeout 0 --samples 1 --out " + out.root()).expect(0);

    assertEquals(
        List.of(
            "Instance,core,Sat4jPB pb,Sat4jPB ipb,Sat4jPB (paper) pb,Sat4jPB (paper) ipb,"
                + "Minisat+ pb,Minisat+ ipb,Minisat+ (paper) pb,Minisat+ (paper) ipb",
            "i0u98,>0.000,>0.000,>0.000,3.97,11.72,>0.000,>0.000,>900,5.97"),
        out.read("solvers-pb.csv").lines().limit(2).toList());
    assertTrue(out.read("solvers-maxsat.csv").contains("\ni30u98,>0.000,skipped,skipped,10.80,"));
  }

  @Test
  void aNamedSolverIsRunAndAFalseOptimumIsReported() {
    Programs.require("clasp");
    String[] arguments = {"--pb-solver", "clasp --opt-strategy=usc", "--timeout", "900"};
    archive.run("reproduce --own-only --samples 1 --out " + out.root(), arguments).expect(0);
    String row = out.read("solvers-pb.csv").lines().toList().get(1);
    assertTrue(row.matches("i0u98(,[0-9.]+){3}"), row);

    out.write("runs.csv", out.read("runs.csv").replaceFirst("(usc ipb,.*,)0/", "$11/"));
    archive
        .run("reproduce --own-only --samples 1 --out " + out.root(), arguments)
        .expect(1)
        .mentions("disagree on i0u98 seed 1", "usc ipb 1/");
    assertTrue(out.read("solvers-pb.csv").lines().toList().get(1).endsWith(",wrong"));
  }

  @Test
  void aCommandThatIsNoSolverIsRefused() {
    reproduce("--maxsat-solver true").refuses("'true' does not answer a tiny problem");
  }

  @Test
  void aForeignJournalIsLeftAlone() {
    out.write("runs.csv", "monday,5 km\n");
    reproduce("--fresh").refuses("runs.csv", "--out");
    assertEquals("monday,5 km\n", out.read("runs.csv"));
  }

  private Run reproduce(String arguments) {
    return archive.run("reproduce --own-only --samples 1 --out " + out.root() + " " + arguments);
  }
}
