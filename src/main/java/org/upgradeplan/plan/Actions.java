package org.upgradeplan.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.explain.Causes;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Roster;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Summary;
import org.upgradeplan.request.ResolvedRequest;

/** Lists what happens to each package. One that the plan leaves alone is read from the roster. */
final class Actions {
  private static final int KIB = 1024;

  private final EndState end;
  private final Installation after;
  private final ResolvedRequest request;
  private final Roster roster;
  private final @Nullable Causes causes;

  Actions(EndState end, @Nullable Causes causes) {
    this.end = end;
    this.causes = causes;
    after = end.installation();
    request = end.task().request();
    roster = request.universe().roster();
  }

  /** Returns an action for every package that is or will be installed, in order. */
  List<Action> list() {
    List<Action> actions = new ArrayList<>();
    int row = 0;
    for (Pkg pkg : touched()) {
      int before = request.universe().rowsBefore(pkg);
      while (row < before) {
        actions.add(keep(row++));
      }
      actions.add(action(pkg));
      row += pkg.installed() == null ? 0 : 1;
    }
    while (row < roster.size()) {
      actions.add(keep(row++));
    }
    return actions;
  }

  /** Returns the totals, sooner than adding up the whole list would. */
  Summary summary() {
    List<Action> changes = new ArrayList<>();
    for (Pkg pkg : touched()) {
      changes.add(action(pkg));
    }
    Summary some = Summary.of(changes);
    BitSet behind = roster.rowsThatAre(Roster.Trait.HAS_UPDATE);
    behind.and(after.keptRows());
    return new Summary(
        some.install(),
        some.upgrade(),
        some.downgrade(),
        some.remove(),
        after.keptRows().cardinality(),
        behind.cardinality(),
        some.downloadBytes(),
        some.diskChange());
  }

  /** Returns, in order, the packages of which there is more to say than the roster has. */
  private List<Pkg> touched() {
    List<Pkg> packages = new ArrayList<>();
    for (PkgVersion version : after.departures()) {
      packages.add(version.pkg());
    }
    for (PkgVersion version : after.arrivals()) {
      if (version.pkg().installed() == null) {
        packages.add(version.pkg());
      }
    }
    for (Pkg pkg : end.remarked()) {
      if (pkg.installed() != null && after.contains(pkg.installed())) {
        packages.add(pkg);
      }
    }
    Collections.sort(packages);
    return packages;
  }

  private Action keep(int row) {
    String name = roster.name(row);
    String version = roster.version(row);
    return new Action(
        Action.Kind.KEEP,
        name,
        roster.architecture(row),
        roster.is(row, Roster.Trait.FOREIGN) ? roster.label(row) : name,
        "",
        false,
        version,
        version,
        roster.update(row),
        null,
        0,
        roster.is(row, Roster.Trait.AUTOMATIC),
        false,
        false,
        roster.is(row, Roster.Trait.HELD),
        false,
        null,
        null);
  }

  private Action action(Pkg pkg) {
    PkgVersion old = pkg.installed();
    PkgVersion now = after.versionOf(pkg);
    PkgVersion candidate = pkg.candidate();
    PkgVersion successor = now == null ? end.task().reach().successorIn(after, pkg) : null;
    boolean automatic = now == null ? pkg.isAutomatic() : end.isAutomatic(pkg);
    boolean remarked =
        now != null
            && (automatic != (old == null || pkg.isAutomatic())
                || (end.isRequested(pkg) && now != old));
    PkgVersion latest = requireNonNull(now == null ? old : now);
    return new Action(
        kind(old, now),
        pkg.name(),
        latest.stanza().get(Field.ARCHITECTURE),
        pkg.label(),
        now == old ? "" : latest.section(),
        now != old && latest.isLibrary(),
        old == null ? null : old.version(),
        now == null ? null : now.version(),
        candidate == null || candidate == now || now == null ? null : candidate.version(),
        now == null || now == old ? null : download(now),
        now == old ? 0 : installedBytes(now) - installedBytes(old),
        automatic,
        remarked,
        end.isRequested(pkg) || (now == null && (request.isNamed(pkg) || request.isExtra(pkg))),
        pkg.isHeld(),
        now == null && end.isDropped(pkg),
        successor == null ? null : successor.pkg().label(),
        causes == null ? null : causes.of(pkg));
  }

  private static Action.Kind kind(@Nullable PkgVersion old, @Nullable PkgVersion now) {
    if (now == null) {
      return Action.Kind.REMOVE;
    } else if (old == null || old == now) {
      return old == null ? Action.Kind.INSTALL : Action.Kind.KEEP;
    }
    return now.isOlderThanInstalled() ? Action.Kind.DOWNGRADE : Action.Kind.UPGRADE;
  }

  private static Action.Download download(PkgVersion version) {
    Catalog source = requireNonNull(version.source());
    boolean isLocal = source.origin().kind() == Origin.Kind.LOCAL_FILE;
    return new Action.Download(
        version.suite(),
        isLocal ? source.file() : "",
        isLocal ? 0 : version.size(),
        version.bringsSecurityUpdate());
  }

  private static long installedBytes(@Nullable PkgVersion version) {
    return version == null ? 0 : KIB * version.stanza().number(Field.INSTALLED_SIZE);
  }
}
