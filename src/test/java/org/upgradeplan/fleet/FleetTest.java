package org.upgradeplan.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.testing.Run;
import org.upgradeplan.testing.World;

class FleetTest {
  @TempDir Path folder;

  private Path hosts;

  @BeforeEach
  void layOut() {
    new World(folder.resolve("archive")).available("stable-security", "sshd 2; Conflicts: telnet");
    hosts = folder.resolve("hosts");
    String outdated =
        new World(hosts.resolve("a-root")).installed("sshd 1").read("var/lib/dpkg/status");
    new World(hosts.resolve("b-held")).installed("sshd 1; hold");
    new World(folder)
        .write("hosts/c-file", outdated)
        .write("hosts/d-bad", "<html>")
        .write("hosts/site/e-folder/status", outdated)
        .write("hosts/site/f-telnet/status", outdated + outdated.replace("sshd", "telnet"));
  }

  @Test
  void streamsOneLineForEachHostAndThenSumsUp() {
    Run run =
        fleet("--jobs", "1")
            .expect(2)
            .mentions("6 hosts, 3 distinct plans, 2 failed", "1 host: telnet (site/f-telnet)");
    List<JsonNode> lines = run.out().lines().map(Run::parse).toList();

    assertEquals(
        List.of(
            "a-root 0", "b-held 1", "c-file 0", "d-bad 2", "site/e-folder 0", "site/f-telnet 0"),
        lines.subList(0, 6).stream()
            .map(line -> line.get("host").asText() + " " + line.get("exit"))
            .toList());
    assertTrue(lines.get(3).get("error").asText().contains("HTML"));
    assertEquals("sshd", lines.get(0).at("/actions/0/package").asText());
    JsonNode summary = lines.get(6).get("fleet");
    assertEquals(3, summary.at("/plans/0/hosts").asInt());
    assertEquals(lines.get(0).get("plan"), summary.at("/plans/0/plan"));
    assertEquals(3, summary.get("solved").asInt(), "identical hosts are solved once");
  }

  @Test
  void shardsPartitionTheHosts() {
    List<String> sharded =
        Stream.of("1/4", "2/4", "3/4", "4/4")
            .flatMap(shard -> hostLines(fleet("--shard", shard)))
            .sorted()
            .toList();
    assertEquals(hostLines(fleet()).toList(), sharded);
    fleet("--shard", "5/4").refuses("I from 1 to N");
  }

  @Test
  void hostsWithOnePlanShareAScriptThatAcceptsEachOfThem() throws IOException {
    new World(hosts.resolve("g-more")).installed("sshd 1\nextra 1");
    Path scripts = folder.resolve("scripts");
    Map<String, String> byHost =
        hostLines(fleet("--scripts", scripts.toString(), "-y"))
            .map(Run::parse)
            .collect(
                Collectors.toMap(
                    line -> line.get("host").asText(), line -> line.path("script").asText()));
    assertEquals(byHost.get("a-root"), byHost.get("g-more"));
    assertEquals("", byHost.get("b-held"));
    assertEquals(2, scripts.toFile().list().length);
    String script = Files.readString(scripts.resolve(byHost.get("a-root")));
    assertEquals(2, script.lines().filter(line -> line.matches("  \\p{XDigit}{64}\\) ;;")).count());
    assertTrue(script.contains("sshd=2") && script.contains("--yes"), script);
  }

  @Test
  void thePageGroupsHostsAndShowsWhatNeedsALook() {
    Run run =
        fleet("--format", "html")
            .expect(2)
            .mentions(
                "3 hosts: 1 upgrade</h3><p>a-root, c-file, site/e-folder",
                "In use, and removed: telnet.",
                "1 host: d-bad");
    assertTrue(run.out().startsWith("<!DOCTYPE html>"));
  }

  @Test
  void aGateAndAnUncheckedHostFailTheRun() {
    String[] site = {
      "fleet",
      hosts + "/site",
      "--no-cache",
      "--root",
      folder + "/archive",
      "--security",
      "--fail-on",
      "removal"
    };
    Run.of(site).expect(4).mentions("Failing on:", "1 host: removal (f-telnet)");
    new World(folder.resolve("plain")).available("sshd 1");
    site[4] = folder + "/plain";
    Run.of(site).expect(1).mentions("2 failed", "no source is a security suite");
  }

  private Run fleet(String... more) {
    Stream<String> fixed =
        Stream.of(
            "fleet",
            hosts.toString(),
            "--no-cache",
            "--lists",
            folder.resolve("archive/var/lib/apt/lists").toString(),
            "--security");
    return Run.of(Stream.concat(fixed, Stream.of(more)).toArray(String[]::new));
  }

  private static Stream<String> hostLines(Run run) {
    return run.out().lines().filter(line -> line.startsWith("{\"host\""));
  }
}
