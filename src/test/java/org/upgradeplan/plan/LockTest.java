package org.upgradeplan.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;

class LockTest {
  /** A lock of format 1. Every later build must read it whole, and write at least its fields. */
  private static final Path STORED = Path.of("src/test/resources/stored/version-1.lock");

  @TempDir Path folder;

  private World world;

  @BeforeEach
  void layOut() {
    world =
        new World(folder)
            .installed("local 1; hold; Description: made here")
            .available(
                """
                base 1; Essential: yes; Priority: required; Pre-Depends: libc (>= 1); SHA256: %s
                libc 1:1; Source: c (1); Multi-Arch: same; Section: libs; Installed-Size: 9
                app:all 1; Depends: libc | other; Conflicts: rival; Provides: tool (= 1)
                """
                    .formatted("a".repeat(64)));
  }

  @Test
  void theFormatOnlyGainsFields() throws IOException {
    String written = world.run("install ?essential app --format lock").expect(0).out();

    Iterator<String> lines = written.lines().iterator();
    for (String stored : Files.readAllLines(STORED)) {
      String line = null;
      while (lines.hasNext() && !stored.equals(line)) {
        line = lines.next();
      }
      assertEquals(stored, line, written);
    }
  }

  @Test
  void aStoredLockIsAStatusWithItsMarks() {
    Run run =
        world
            .run("--status " + STORED + " --remove app --autoremove --why libc --format json")
            .expect(0);

    assertEquals("", run.err());
    assertEquals(Set.of("remove app"), run.changes());
    assertEquals(
        List.of("false", "false", "true", "false"), run.json().findValuesAsText("automatic"));
  }

  @Test
  void refreshingALockChangesOnlyTheFixedStanza() throws IOException {
    world.available(
        "stable-security",
        "libc 1:2; Source: c (2); Multi-Arch: same; Section: libs; Installed-Size: 9");
    List<String> before = List.of(Files.readString(STORED).split("\n\n"));

    List<String> changed =
        new ArrayList<>(
            List.of(
                world
                    .run("--status " + STORED + " --security --format lock")
                    .expect(0)
                    .out()
                    .replaceAll("Lock-Part: .*\n", "")
                    .split("\n\n")));
    changed.removeAll(before);

    assertEquals(1, changed.size());
    assertTrue(
        changed.get(0).matches("(?s)Package: libc\n.*Version: 1:2\n.*Auto-Installed: 1"),
        changed.get(0));
  }

  @Test
  void aLockHasNoPasswordAndSaysWhatIsUnmetOnStderr() {
    world.write(
        "etc/apt/sources.list", world.read("etc/apt/sources.list").replace("//", "//me:secret@"));

    Run run = world.run("--request app base=7 --format lock").expect(1);

    assertTrue(run.out().contains("URI: http://deb.example.org/debian/pool/"), run.out());
    assertTrue(run.err().startsWith("Cannot install base=7"), run.err());
  }

  @Test
  void aLockIsRefusedWhereverItIsCut() {
    String lock = world.run("--request app --format lock").expect(0).out();
    String file = world.root() + "/cut.lock";
    for (int end = 1; end < lock.stripTrailing().length(); end++) {
      world.write("cut.lock", lock.substring(0, end));
      world.run("--restore " + file).refuses("cut.lock");
      world.run("--status " + file + " --upgrade").refuses("cut.lock");
    }
    world.write("cut.lock", lock).run("--restore " + file).expect(0);
  }

  @Test
  void soIsALockOfVersionOneThatIsCutInsideAStanza() throws IOException {
    String lock = Files.readString(STORED);
    world.write("cut.lock", lock.substring(0, lock.lastIndexOf("Auto-Installed")));
    world.run("--restore " + world.root() + "/cut.lock").refuses("cut.lock:", "cut short");
  }
}
