package org.upgradeplan.request;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.debian.Versions;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Roster;
import org.upgradeplan.index.Universe;

/** Finds the fixes that the security suites have for the installed packages. */
public final class SecurityUpdates {
  private SecurityUpdates() {}

  /** Returns a wish for each package that has a fix. It is met by that version or a newer one. */
  static List<Wish> wishes(Universe universe) {
    List<Wish> wishes = new ArrayList<>();
    for (PkgVersion installed :
        universe.installedAt(universe.roster().rowsThatAre(Roster.Trait.VULNERABLE))) {
      Pkg pkg = installed.pkg();
      List<PkgVersion> fixes = fixesAbove(installed);
      // With no fix within the pins, the newest is asked for all the same, and the refusal says
      // why.
      PkgVersion fix = fixes.get(0);
      for (int i = fixes.size() - 1; i >= 0; i--) {
        fix = isCoveredByCandidate(fixes.get(i)) ? fixes.get(i) : fix;
      }
      List<PkgVersion> fixed = pkg.versions().subList(0, pkg.versions().indexOf(fix) + 1);
      wishes.add(Wish.toPatch(pkg.label(), pkg, fixed));
    }
    return wishes;
  }

  /** Returns the versions of a package that a security suite has above this one, newest first. */
  public static List<PkgVersion> fixesAbove(PkgVersion version) {
    List<PkgVersion> fixes = new ArrayList<>();
    for (PkgVersion other : version.pkg().versions()) {
      if (other.isFromSecurity() && Versions.compare(other.version(), version.version()) > 0) {
        fixes.add(other);
      }
    }
    return fixes;
  }

  private static boolean isCoveredByCandidate(PkgVersion fix) {
    PkgVersion candidate = fix.pkg().candidate();
    return candidate != null
        && fix.pkg().versions().indexOf(candidate) <= fix.pkg().versions().indexOf(fix);
  }
}
