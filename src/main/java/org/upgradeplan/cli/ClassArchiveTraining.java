package org.upgradeplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.upgradeplan.debian.TextStanza;
import org.upgradeplan.text.Words;

/**
 * Runs the usual commands on a tiny made-up system. The launcher records which classes that loads
 * and puts them in an archive, from which the JVM starts several times sooner.
 *
 * <p>A lambda is archived only if it runs here, and never if it is serialisable, as those of {@code
 * Comparator.comparing} are. Each that is missing costs a plan some milliseconds.
 */
public final class ClassArchiveTraining {
  /** Enough stanzas for a file to be cached. */
  private static final int FILLERS = 400;

  private static final String INSTALLED =
      """
      app 1|Depends: lib1 (>= 1), filler0
      lib1 1|Multi-Arch: same
      user 1|Depends: lib1, helper | other|Recommends: filler1|Suggests: filler2 | filler3
      helper 1|Conflicts: other
      shell 1|Depends: helper|Source: app
      db-15 15|Source: db-15
      linux-image-1.0-x 1|Provides: kernel
      linux-image-1.1-x 1|Provides: kernel|Depends: kernel""";

  private static final String AVAILABLE =
      """
      app 2|Depends: lib2, left | right|Recommends: filler1, extra
      lib2 2|Provides: lib1 (= 2)|Replaces: lib1|Breaks: lib1 (<< 2)
      left 1|Depends: extra | other|Conflicts: right
      right 1|Depends: extra | other
      extra 1
      other 1
      frozen 2
      shell 2|Depends: helper|Source: app
      user 2|Depends: lib2, helper | other, db-17|Recommends: part
      part 2|Replaces: user (<< 2)
      db-17 17|Source: db-17
      rude 1|Depends: font|Breaks: helper, shell
      serif 1|Provides: font
      sans 1|Provides: font
      blocked 1|Depends: frozen (>= 2) | missing""";

  private static final List<String> COMMANDS =
      List.of(
          "--request app",
          "--request app/stable left=1 --remove lib1 --install-recommends --format json -v",
          "--request blocked left right --timeout 60",
          "--request blocked --format json",
          "--request rude --format json",
          "--remove helper",
          "install rude app --steps",
          "--upgrade --why app --why-not blocked right",
          "--full-upgrade --autoremove",
          "--full-upgrade --format json",
          "--security --format apt",
          "--request ap",
          "install app",
          "full-upgrade --fail-on purge",
          "--request app --color -v -tstable",
          "--help");

  /** One in WCNF and one in CUDF. */
  private static final List<String> PROBLEMS =
      List.of(
          "p wcnf 3 4 9\n9 1 2 0\n9 -1 -2 3 0\n3 -1 0\n2 -2 0\n",
          "package: a\nversion: 1\ndepends: a\n\nrequest:\ninstall: a\nupgrade: a\n");

  /** A WCNF file of one clause, through xz and base64. Problems and indexes often come in xz. */
  private static final String PACKED_PROBLEM =
      "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAScCB3Y25mIDEgMSAyCjEg"
          + "MSAwCgAA2/a5H2A5GRsAASsTnAlI0h+2830BAAAAAARZWg==";

  private static final Pattern PLANNING_CLASS =
      Pattern.compile(
          "(org/(upgradeplan/(?!cli|experiment|fleet|load/)|sat4j/minisat/(core|constraints/cnf)/)[\\w/$]+)\\.class");

  private ClassArchiveTraining() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Main.configureJdk();
    Path root = Path.of(args[0], "root");
    layOut(root);
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>(List.of("--root", root.toString()));
      words.addAll(Words.of(command));
      Main.run(words, Terminal.ofProcess());
    }
    String scenario =
        "Request: EDSP 0.5\nArchitecture: amd64\nInstall: app:amd64\n\n"
            + stanza("app 1|APT-ID: 1|APT-Candidate: yes");
    Main.run(
        List.of("edsp"),
        new Terminal(new ByteArrayInputStream(scenario.getBytes(UTF_8)), System.out, System.err));
    for (String problem : PROBLEMS) {
      solve(root.resolve("problem"), problem.getBytes(UTF_8));
    }
    solve(root.resolve("problem"), Base64.getDecoder().decode(PACKED_PROBLEM));
    loadClassesOfLargePlans();
    Runtime.getRuntime().halt(0);
  }

  private static void solve(Path file, byte[] problem) throws IOException {
    Files.write(file, problem);
    Main.run(List.of("solve", file.toString()), Terminal.ofProcess());
  }

  /** A tiny system never needs them, and the first that the archive lacks has the jar opened. */
  private static void loadClassesOfLargePlans() throws IOException, ClassNotFoundException {
    Path jar = Path.of(System.getProperty("java.class.path"));
    if (!Files.isRegularFile(jar)) {
      return;
    }
    try (ZipFile entries = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(entries.entries())) {
        Matcher file = PLANNING_CLASS.matcher(entry.getName());
        if (file.matches()) {
          Class.forName(
              file.group(1).replace('/', '.'), false, ClassArchiveTraining.class.getClassLoader());
        }
      }
    }
  }

  private static void layOut(Path root) throws IOException {
    StringBuilder status = new StringBuilder(stanza("frozen 1|Status: hold ok installed"));
    for (String line : TextStanza.lines(INSTALLED)) {
      status.append(stanza(line + "|Status: install ok installed"));
    }
    StringBuilder marks = new StringBuilder();
    StringBuilder packages = new StringBuilder();
    for (String line : TextStanza.lines(AVAILABLE)) {
      packages.append(stanza(line));
    }
    for (int i = 0; i < FILLERS; i++) {
      status.append(stanza("filler" + i + " 1|Status: install ok installed"));
      marks
          .append("Package: filler")
          .append(i)
          .append("\nArchitecture: amd64\nAuto-Installed: 1\n\n");
      packages.append(stanza("filler" + i + " 1"));
    }
    String lists = "var/lib/apt/lists/deb.example.org_dists_stable_";
    write(root.resolve("var/lib/dpkg/status"), status);
    write(root.resolve("var/lib/dpkg/uname"), "1.1-x\n");
    write(root.resolve("var/lib/dpkg/arch"), "amd64\ni386\n");
    write(root.resolve("var/lib/apt/extended_states"), marks);
    write(root.resolve(lists + "main_binary-amd64_Packages"), packages);
    write(root.resolve(lists + "main_binary-i386_Packages"), stanza("extra 1"));
    write(root.resolve("var/lib/apt/lists/_srv_._Packages"), stanza("extra 1"));
    write(
        root.resolve(lists + "Release"),
        "Origin: O\nSuite: stable\nLabel: Debian-Security\nValid-Until: Fri, 01 Jan 2100 00:00:00 UTC\n");
    String older = lists.replace("stable", "old");
    write(root.resolve(older + "main_binary-amd64_Packages"), stanza("app 1"));
    write(root.resolve(older + "main_binary-i386_Packages"), stanza("app 1"));
    write(root.resolve(older + "Release"), "Origin: O\nSuite: old\n");
    write(
        root.resolve("etc/apt/sources.list"),
        "deb [trusted=yes] http://deb.example.org stable main\ndeb [trusted=yes] http://deb.example.org old main\n");
    write(
        root.resolve("etc/apt/sources.list.d/more.sources"),
        "Types: deb\nURIs: file:/srv\nSuites: ./\n");
    write(
        root.resolve("etc/apt/preferences"),
        "Package: lib*\nPin: release a=stable\nPin-Priority: 600\n");
    write(
        root.resolve("etc/apt/apt.conf"),
        "APT { NeverAutoRemove { \"^linux-[a-z0-9]*$\"; \"^firm.*\"; }; VersionedKernelPackages { \"linux-.*\"; }; };\n");
  }

  /** Expands {@code name version|Field: value|...}. */
  private static String stanza(String line) {
    return "Package: "
        + line.replaceFirst(" ", "\nArchitecture: amd64\nVersion: ").replaceAll("\\|(?! )", "\n")
        + "\n\n";
  }

  private static void write(Path file, CharSequence text) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }
}
