package org.upgradeplan.plan.attention;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Roster;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.Machine;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Attention.Kind;
import org.upgradeplan.model.KeptBack;
import org.upgradeplan.text.Labels;

/** Gathers a plan's {@link Attention}, worst first. The work grows with the changes alone. */
public final class Briefing {
  private static final int MOST_NAMED = 6;

  private final List<Attention> entries = new ArrayList<>();

  private Briefing() {}

  /** Takes the dropped packages with the manual ones first. */
  public static List<Attention> of(
      Universe universe,
      Installation after,
      List<Pkg> dropped,
      List<KeptBack> keptBack,
      Machine machine) {
    Briefing briefing = new Briefing();
    briefing.add(Kind.DROPPED, "In use, and removed: ", Pkg.labels(dropped));
    List<String> downgraded = new ArrayList<>();
    for (PkgVersion version : after.arrivals()) {
      if (version.isOlderThanInstalled()) {
        downgraded.add(version.pkg().label());
      }
    }
    briefing.add(Kind.DOWNGRADE, "Downgraded, which Debian does not support: ", downgraded);
    List<String> behind = new ArrayList<>();
    for (KeptBack kept : keptBack) {
      behind.add(kept.label());
    }
    briefing.add(Kind.KEPT_BACK, "Kept back: ", behind);
    if (machine.isThisOne()) {
      FreeSpace.report(after, briefing);
    }
    Reboot.report(after, briefing);
    Services services = new Services(universe, after, machine);
    services.report(briefing);
    new MajorVersions(universe, after, services).report(briefing);
    OtherSuites.report(universe, after, briefing);
    briefing.add(
        Kind.UNSUPPORTED, "Installed manually, and in no source: ", unsupported(universe, after));
    return briefing.entries;
  }

  /** Adds an entry that names some packages, unless there are none. */
  void add(Kind kind, String lead, List<String> packages) {
    add(kind, packages, lead + list(packages));
  }

  void add(Kind kind, List<String> packages, String text) {
    if (!packages.isEmpty()) {
      entries.add(new Attention(kind, packages, text + "."));
    }
  }

  static String list(List<String> items) {
    return Labels.list(items, MOST_NAMED, "and");
  }

  private static List<String> unsupported(Universe universe, Installation after) {
    Roster roster = universe.roster();
    BitSet rows = universe.obsoleteRows(after);
    rows.andNot(roster.rowsThatAre(Roster.Trait.AUTOMATIC));
    return roster.labels(rows);
  }
}
