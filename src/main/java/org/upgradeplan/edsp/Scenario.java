package org.upgradeplan.edsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.DpkgStatus;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.Pin;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.debian.TextStanza;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Table;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.AptFiles;
import org.upgradeplan.load.AptLayout;
import org.upgradeplan.load.Architectures;
import org.upgradeplan.load.Disk;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.load.TableParser;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Words;

/** What apt asks of a solver, in this program's terms. */
record Scenario(SystemState system, Request request, Policy policy) {
  private static final String INPUT = "apt's scenario";

  static Scenario read(InputStream raw, Caller caller) {
    InputStream in = new BufferedInputStream(raw);
    String text = firstStanza(in);
    List<TextStanza> stanzas = TextStanza.parse(INPUT, text);
    if (stanzas.isEmpty() || !stanzas.get(0).get("Request").startsWith("EDSP 0.")) {
      throw new InputException(INPUT, 1, "expected 'Request: EDSP 0.5'");
    }
    TextStanza header = stanzas.get(0);
    if (!header.has("Architecture")) {
      throw header.fault("no Architecture field");
    }
    // Empty lines in place of the header keep the line numbers of messages right.
    InputStream padding = new ByteArrayInputStream(text.replaceAll("[^\n]", "").getBytes(UTF_8));
    Table packages =
        TableParser.parse(INPUT, StanzaKind.SCENARIO, new SequenceInputStream(padding, in));
    SystemState system = system(header, packages, caller.layout());
    return new Scenario(
        system, request(header, system, caller), policy(header, caller.layout().config()));
  }

  /**
   * Adds the files that apt read, for two things that it does not send: Protected, and a conflict
   * with a name that exists only in other architectures than the owner's.
   */
  private static SystemState system(TextStanza header, Table packages, AptLayout layout) {
    List<String> sent = Words.of(header.get("Architecture") + " " + header.get("Architectures"));
    AptFiles files = new AptFiles(layout);
    Table status = files.status();
    List<String> architectures = Architectures.withInstalled(sent, status);
    List<Catalog> lists =
        new ArrayList<>(List.of(new Catalog(INPUT, packages, Origin.bare(Origin.Kind.SCENARIO))));
    if (architectures.size() > 1) {
      lists.addAll(files.lists(architectures));
    }
    String machineId = SystemLoader.ignoresPhasing() ? "" : header.get("Machine-ID");
    return new SystemState(
        lists,
        status,
        Table.EMPTY,
        architectures,
        List.of(),
        layout.config(),
        machineId,
        System.getProperty("os.version"),
        List.of());
  }

  private static Request request(TextStanza header, SystemState system, Caller caller) {
    Universe universe = new Universe(system, "", List.of());
    List<String> install = new ArrayList<>(Words.of(header.get("Install")));
    List<String> remove = new ArrayList<>(Words.of(header.get("Remove")));
    install.stream().filter(item -> meansKeepAbsent(item, universe, caller)).forEach(remove::add);
    // A requested downgrade is not in Install. It shows as a candidate that no pin accounts for.
    for (PkgVersion installed : universe.installed().versions()) {
      Pkg pkg = installed.pkg();
      PkgVersion update = pkg.update();
      if (update != null
          && update.isOlderThanInstalled()
          && (update.priority() < Pin.ALLOWS_DOWNGRADE || caller.names(pkg.name()))) {
        install.add(pkg.name() + ":" + pkg.architecture());
      }
    }
    install.removeAll(remove);
    Request request = Request.empty().withInstall(install).withRemove(remove);
    if (upgradesAll(header)) {
      request =
          request.with(
              forbids(header, "Forbid-Remove") ? Request.Goal.UPGRADE : Request.Goal.FULL_UPGRADE);
    }
    return header.isYes("Autoremove") && !forbids(header, "Forbid-Remove")
        ? request.with(Request.Goal.AUTOREMOVE)
        : request;
  }

  /**
   * Asked to remove a package that is not installed, apt holds it and lists it under Install. Only
   * a hold in dpkg's status gives the same signs for a package that is wanted.
   */
  private static boolean meansKeepAbsent(String item, Universe universe, Caller caller) {
    int colon = item.lastIndexOf(':');
    Pkg pkg =
        colon < 0 ? null : universe.name(item.substring(0, colon)).pkg(item.substring(colon + 1));
    if (pkg == null || pkg.installed() != null || !pkg.isHeld()) {
      return false;
    }
    boolean isHeldByDpkg =
        universe.system().status().named(pkg.name()).stream()
            .anyMatch(stanza -> requireNonNull(DpkgStatus.of(stanza)).isHeld());
    return !isHeldByDpkg || caller.removes(pkg.label());
  }

  private static Policy policy(TextStanza header, AptConfig config) {
    Map<Policy.Option, Boolean> switches =
        Map.of(
            Policy.Option.INSTALL_RECOMMENDS,
            config.flag("APT::Install-Recommends", true),
            Policy.Option.NO_STRICT_PINNING,
            header.has("Strict-Pinning") && !header.isYes("Strict-Pinning"),
            Policy.Option.NO_NEW,
            forbids(header, "Forbid-New-Install"),
            Policy.Option.NO_REMOVE,
            forbids(header, "Forbid-Remove") && !upgradesAll(header));
    Policy policy =
        Policy.defaults()
            .withCriteria(
                header.has("Preferences")
                    ? header.get("Preferences")
                    : upgradesAll(header) ? "" : "apt");
    for (Map.Entry<Policy.Option, Boolean> option : switches.entrySet()) {
      policy = option.getValue() ? policy.with(option.getKey()) : policy;
    }
    return policy;
  }

  private static boolean upgradesAll(TextStanza header) {
    return header.has("Upgrade-All")
        ? header.isYes("Upgrade-All")
        : header.isYes("Upgrade") || header.isYes("Dist-Upgrade");
  }

  /** The old Upgrade field implies both bans, but apt also sends it when it means only one. */
  private static boolean forbids(TextStanza header, String field) {
    return header.has(field)
        ? header.isYes(field)
        : !header.has("Upgrade-All") && header.isYes("Upgrade");
  }

  private static String firstStanza(InputStream in) {
    StringBuilder text = new StringBuilder();
    try {
      boolean begun = false;
      for (int b = in.read(); b >= 0; b = in.read()) {
        if (text.length() > Limits.STANZA_BYTES) {
          throw new InputException(INPUT, 1, Limits.exceeded("the request", Limits.STANZA_BYTES));
        } else if (b == '\n' && begun && text.charAt(text.length() - 1) == '\n') {
          return text.append('\n').toString();
        } else if (b != '\r') {
          text.append((char) b);
          begun |= b > ' ';
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw Disk.failure(INPUT, e);
    }
  }
}
