package org.upgradeplan.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.Offers;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;

/** Which versions a fact calls for, and which it counts against. */
final class Roles {
  private final Scope scope;

  /** The versions that some fact of the proof calls for. No other version matters to it. */
  private final Set<PkgVersion> inPlay = new HashSet<>();

  private final Map<Relation, List<PkgVersion>> allowedTargets = new HashMap<>();
  private final Map<Relation, List<PkgVersion>> targetsInPlay = new HashMap<>();

  Roles(Scope scope, List<Reason> facts) {
    this.scope = scope;
    for (Reason fact : facts) {
      inPlay.addAll(calledFor(fact));
    }
  }

  /** Returns the versions of which a fact wants one installed. */
  List<PkgVersion> calledFor(Reason fact) {
    if (fact instanceof Reason.Depends depends) {
      return allowedTargets(depends.relation());
    } else if (fact instanceof Reason.Requested requested
        && requested.wish().kind() != Wish.Kind.REMOVE) {
      return allowed(requested.wish().versions());
    } else if (fact instanceof Reason.Supposed supposed && supposed.installed()) {
      return allowed(supposed.versions());
    } else if (fact instanceof Reason.Held held) {
      return held.pkg().versions().stream().filter(PkgVersion::isInstalled).toList();
    }
    Pkg staying = stayingPackage(fact);
    return staying == null ? List.of() : allowed(staying.versions());
  }

  /** Returns the versions whose installation a fact restricts. */
  List<PkgVersion> countedAgainst(Reason fact) {
    if (fact instanceof Reason.Depends depends) {
      return List.of(depends.owner());
    } else if (fact instanceof Reason.Conflicts conflicts) {
      return Stream.concat(Stream.of(conflicts.owner()), rivals(conflicts).stream()).toList();
    } else if (fact instanceof Reason.OneVersion one) {
      return inPlay(one.name().versions().all().stream().map(Offers.Offer::version));
    } else if (fact instanceof Reason.Held held) {
      return inPlay(held.pkg().versions().stream().filter(version -> !version.isInstalled()));
    } else if (fact instanceof Reason.Requested requested
        && requested.wish().kind() == Wish.Kind.REMOVE) {
      return inPlay(requested.wish().versions().stream());
    } else if (fact instanceof Reason.Supposed supposed && !supposed.installed()) {
      return inPlay(supposed.versions().stream());
    }
    return List.of();
  }

  /** Returns the versions in play that a conflict hits. */
  List<PkgVersion> rivals(Reason.Conflicts conflicts) {
    return targetsInPlay
        .computeIfAbsent(
            conflicts.relation(), relation -> inPlay(relation.targetVersions().stream()))
        .stream()
        .filter(version -> version.pkg().group() != conflicts.owner().pkg().group())
        .toList();
  }

  List<PkgVersion> allowedTargets(Relation relation) {
    return allowedTargets.computeIfAbsent(
        relation, key -> key.targetVersions().stream().filter(scope::allows).distinct().toList());
  }

  /** Puts one more version in play, for a proof that starts from it. */
  void assume(PkgVersion version) {
    inPlay.add(version);
  }

  /** Returns the version whose relation a fact is; null for any other fact. */
  static @Nullable PkgVersion ownerOf(Reason fact) {
    if (fact instanceof Reason.Depends depends) {
      return depends.owner();
    }
    return fact instanceof Reason.Conflicts conflicts ? conflicts.owner() : null;
  }

  private static @Nullable Pkg stayingPackage(Reason fact) {
    if (fact instanceof Reason.Vital vital) {
      return vital.pkg();
    } else if (fact instanceof Reason.NoRemoval noRemoval) {
      return noRemoval.pkg();
    }
    return fact instanceof Reason.Counted counted ? counted.pkg() : null;
  }

  private List<PkgVersion> allowed(List<PkgVersion> versions) {
    return versions.stream().filter(scope::allows).toList();
  }

  private List<PkgVersion> inPlay(Stream<PkgVersion> versions) {
    return versions.filter(inPlay::contains).distinct().toList();
  }
}
