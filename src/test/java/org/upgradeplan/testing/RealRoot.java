package org.upgradeplan.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** A throwaway root in which real apt and dpkg install packages, as any user. */
public final class RealRoot {
  private final World world;
  private final World pool;

  public RealRoot(Path folder) {
    world = new World(folder.resolve("root"));
    pool = new World(folder.resolve("pool"));
    Stream.of("var/lib/dpkg/info", "var/lib/dpkg/updates", "var/log/apt")
        .forEach(path -> world.root().resolve(path).toFile().mkdirs());
    world.write("etc/apt/sources.list", "deb [trusted=yes] copy:" + pool.root() + " ./\n");
    world.write(
        "etc/apt/apt.conf",
        """
        DPkg::Options {
          "--root=%1$s"; "--log=%1$s/var/log/dpkg.log";
          "--force-not-root"; "--force-unsafe-io"; "--force-script-chrootless";
        };
        Dpkg::Use-Pty "false";
        APT::Get::Assume-Yes "true";
        APT::Sandbox::User "%2$s";
        APT::Move-Autobit-Sections { "oldlibs"; };
        """
            .formatted(world.root(), System.getProperty("user.name")));
  }

  public World world() {
    return world;
  }

  public Path pool() {
    return pool.root();
  }

  /** Makes these the repository's only packages, each a line in {@link World}'s form. */
  public RealRoot publish(String lines) {
    return publish(lines.lines().map(Deb::new).toList());
  }

  public RealRoot publish(List<Deb> debs) {
    StringBuilder index = new StringBuilder();
    for (Deb deb : debs) {
      byte[] bytes = deb.bytes();
      String name = deb.fileName().replace("%3a", "-");
      pool.write(name, bytes);
      index
          .append(deb.stanza())
          .append(
              "Filename: ./%s\nSize: %d\nSHA256: %s\n\n"
                  .formatted(name, bytes.length, DigestUtils.sha256Hex(bytes)));
    }
    pool.write("Packages", index.toString());
    shell("rm -f " + world.root() + "/var/lib/apt/lists/*Packages; apt-get update").expect(0);
    return this;
  }

  /**
   * Runs a shell script in which apt's commands, and the function in_root for dpkg, act on the
   * root.
   */
  public Run shell(String script) {
    return Apt.shell(
        world,
        "in_root() { dpkg $(apt-config dump --no-empty --format '%v%n' DPkg::Options) \"$@\"; }\n"
            + script);
  }

  /** Returns what dpkg and apt record of each package: its state, its version, and its marks. */
  public Map<String, String> state() {
    Set<String> automatic = Set.copyOf(shell("apt-mark showauto").out().lines().toList());
    Map<String, String> state = new TreeMap<>();
    String listing =
        shell(
                "dpkg-query --admindir="
                    + world.root()
                    + "/var/lib/dpkg --show --showformat='${Package} ${db:Status-Status} ${Version}"
                    + " ${db:Status-Want}\\n"
                    + "'")
            .out();
    for (String line : listing.lines().toList()) {
      String[] words = line.split(" ");
      if (words[1].equals("config-files")) {
        state.put(words[0], "config-files");
      } else if (!words[1].equals("not-installed")) {
        state.put(
            words[0],
            words[1]
                + " "
                + words[2]
                + (words[3].equals("hold") ? " hold" : "")
                + (automatic.contains(words[0]) ? " auto" : ""));
      }
    }
    return state;
  }
}
