package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.debian.Alternative;
import org.upgradeplan.debian.Field;
import org.upgradeplan.index.IdMap;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.model.Policy;
import org.upgradeplan.request.ResolvedRequest;
import org.upgradeplan.request.VersionBan;

/** What maintainers would like installed beyond their dependencies, and how much of it counts. */
public final class Recommendations {
  private final ResolvedRequest request;
  private final boolean areFollowed;
  private final boolean withRecommends;
  private final boolean withSuggests;
  private final IdMap<List<List<PkgVersion>>> movedParts = new IdMap<>();

  /** Plans try to meet recommendations only if they {@code areFollowed}. */
  public Recommendations(ResolvedRequest request, boolean areFollowed) {
    this.request = request;
    this.areFollowed = areFollowed;
    boolean asksSuggests = request.policy().has(Policy.Option.INSTALL_SUGGESTS);
    withRecommends = !asksSuggests || request.policy().has(Policy.Option.INSTALL_RECOMMENDS);
    withSuggests = asksSuggests || request.universe().system().settings().installSuggests();
  }

  public boolean areFollowed() {
    return areFollowed;
  }

  /** Returns a version's Recommends, and its Suggests if those are to be installed too. */
  public List<Relation> of(PkgVersion version) {
    if (!withSuggests) {
      return version.relations(Field.RECOMMENDS);
    }
    List<Relation> both =
        new ArrayList<>(withRecommends ? version.relations(Field.RECOMMENDS) : List.of());
    both.addAll(version.relations(Field.SUGGESTS));
    return both;
  }

  /**
   * Returns whether it costs to leave a recommendation unmet. It does not if nothing can meet it,
   * or if the installed version had it unmet: then the user took it out.
   */
  public boolean counts(PkgVersion owner, Relation recommendation) {
    return !wasTakenOut(owner.pkg(), recommendation)
        && (!request.before().matching(recommendation).isEmpty() || couldBeMet(recommendation));
  }

  /** Returns the recommendations of a version that count. An installed one has none. */
  public List<Relation> counted(PkgVersion version) {
    List<Relation> counted = new ArrayList<>(0);
    for (Relation recommendation : version.isInstalled() ? List.<Relation>of() : of(version)) {
      if (counts(version, recommendation)) {
        counted.add(recommendation);
      }
    }
    return counted;
  }

  /** Returns the or-groups that a plan tries to meet for a version. */
  public List<Relation> withNeeds(PkgVersion version) {
    if (!areFollowed || version.isInstalled()) {
      return version.needs();
    }
    List<Relation> groups = new ArrayList<>(version.needs());
    groups.addAll(counted(version));
    return groups;
  }

  /**
   * Returns the allowed moved parts of an upgrade, a list for each Recommends that has any. A moved
   * part is an absent package that Replaces the installed version but not the new one.
   */
  public List<List<PkgVersion>> movedParts(PkgVersion upgrade) {
    PkgVersion installed = upgrade.pkg().installed();
    if (installed == null || installed == upgrade || !upgrade.stanza().has(Field.RECOMMENDS)) {
      return List.of();
    }
    List<List<PkgVersion>> found = movedParts.get(upgrade.id());
    if (found == null) {
      found = new ArrayList<>(0);
      for (Relation recommendation : upgrade.relations(Field.RECOMMENDS)) {
        List<PkgVersion> parts = partsAmong(recommendation.targetVersions(), installed, upgrade);
        if (!parts.isEmpty()) {
          found.add(parts);
        }
      }
      movedParts.put(upgrade.id(), found);
    }
    return found;
  }

  private List<PkgVersion> partsAmong(
      List<PkgVersion> offered, PkgVersion installed, PkgVersion upgrade) {
    List<PkgVersion> parts = new ArrayList<>(0);
    for (PkgVersion version : offered) {
      if (version.pkg().installed() != null) {
        return List.of();
      } else if (request.allows(version)
          && overwrites(version, installed)
          && !overwrites(version, upgrade)) {
        parts.add(version);
      }
    }
    return parts;
  }

  private static boolean overwrites(PkgVersion version, PkgVersion other) {
    for (Relation replacement : version.relations(Field.REPLACES)) {
      if (replacement.matches(other)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Versions that only {@code --no-new} forbids count here, so that the upgrade waits for its
   * recommendation.
   */
  private boolean couldBeMet(Relation recommendation) {
    if (request.isOnOffer(recommendation)) {
      return true;
    }
    for (PkgVersion target : recommendation.targetVersions()) {
      if (target.isCandidate() && request.banOn(target) == VersionBan.NEW) {
        return true;
      }
    }
    return false;
  }

  private boolean wasTakenOut(Pkg pkg, Relation recommendation) {
    boolean hadIt = false;
    for (Relation old : pkg.installed() == null ? List.<Relation>of() : of(pkg.installed())) {
      if (sharesName(old, recommendation)) {
        if (!request.before().matching(old).isEmpty()) {
          return false;
        }
        hadIt = true;
      }
    }
    return hadIt;
  }

  private static boolean sharesName(Relation a, Relation b) {
    for (Alternative left : a.alternatives()) {
      for (Alternative right : b.alternatives()) {
        if (left.name().equals(right.name()) && left.qualifier().equals(right.qualifier())) {
          return true;
        }
      }
    }
    return false;
  }
}
