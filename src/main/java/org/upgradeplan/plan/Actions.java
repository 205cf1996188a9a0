package org.upgradeplan.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.explain.Causes;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Universe;
import org.upgradeplan.model.Action;

/** Lists what happens to each package. */
final class Actions {
  private static final int KIB = 1024;

  private final EndState end;
  private final Universe universe;
  private final @Nullable Causes causes;

  Actions(EndState end, @Nullable Causes causes) {
    this.end = end;
    this.causes = causes;
    universe = end.scope().universe();
  }

  List<Action> list() {
    List<Pkg> packages = new ArrayList<>();
    for (PkgVersion old : universe.installed().versions()) {
      packages.add(old.pkg());
    }
    for (PkgVersion version : end.installation().versions()) {
      if (version.pkg().installed() == null) {
        packages.add(version.pkg());
      }
    }
    Collections.sort(packages);
    List<Action> actions = new ArrayList<>();
    for (Pkg pkg : packages) {
      actions.add(action(pkg, pkg.installed(), end.installation().versionOf(pkg)));
    }
    return actions;
  }

  private Action action(Pkg pkg, @Nullable PkgVersion old, @Nullable PkgVersion now) {
    PkgVersion candidate = pkg.candidate();
    PkgVersion successor = now == null ? end.installation().successorOf(pkg, universe) : null;
    boolean automatic = now == null ? pkg.isAutomatic() : end.isAutomatic(pkg);
    boolean remarked =
        now != null
            && (automatic != (old == null || pkg.isAutomatic())
                || (end.isRequested(pkg) && now != old));
    return new Action(
        kind(old, now),
        pkg.name(),
        requireNonNull(now == null ? old : now).stanza().get(Field.ARCHITECTURE),
        pkg.label(),
        old == null ? null : old.version(),
        now == null ? null : now.version(),
        candidate == null || candidate == now || now == null ? null : candidate.version(),
        now == null || now == old ? null : download(now),
        now == old ? 0 : installedBytes(now) - installedBytes(old),
        automatic,
        remarked,
        end.isRequested(pkg) || (now == null && end.scope().isNamed(pkg)),
        pkg.isHeld(),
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
