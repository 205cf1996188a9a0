package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.OriginPattern;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.Span;
import org.upgradeplan.index.Universe;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;

/**
 * A request and a policy applied to a universe: what is wished, what may be used, what must stay.
 */
public final class Scope {
  /** Why a version may not be used. */
  public enum Bar {
    /** Its priority is negative. */
    PINNED_OUT,
    /** It is older than the installed version. */
    DOWNGRADE,
    /** Only candidates may be installed. */
    NOT_CANDIDATE,
    /** This machine's turn for the update has not come. */
    PHASED,
    /** New packages are forbidden. */
    NEW
  }

  private final Universe universe;
  private final Request request;
  private final Policy policy;
  private final List<Wish> wishes;
  private final List<Criterion> criteria;
  private final Set<Pkg> namedPackages = new HashSet<>();
  private final Set<PkgVersion> namedVersions = new HashSet<>();
  private final List<OriginPattern> openSuites = new ArrayList<>();
  private final PhasedUpdates phasedUpdates;
  private final boolean opensAll;
  private final boolean forbidsNew;
  private final boolean ignoresHolds;

  public Scope(Universe universe, Request request, Policy policy) {
    this.universe = universe;
    this.request = request;
    this.policy = policy;
    wishes = new Wishes(universe).of(request);
    for (Wish wish : wishes) {
      if (wish.pkg() != null && wish.kind() != Wish.Kind.SECURITY) {
        namedPackages.add(wish.pkg());
      }
      if (wish.isExact() && !wish.versions().isEmpty()) {
        namedVersions.add(wish.versions().get(wish.versions().size() - 1));
      }
      if (wish.isExact() && !Wishes.suiteOf(wish.text()).isEmpty()) {
        openSuites.add(OriginPattern.release(Wishes.suiteOf(wish.text()), "--request"));
      }
    }
    opensAll = policy.has(Policy.Option.NO_STRICT_PINNING);
    forbidsNew = policy.has(Policy.Option.NO_NEW);
    ignoresHolds =
        policy.has(Policy.Option.IGNORE_HOLD)
            || universe.system().config().flag("APT::Ignore-Hold", false);
    criteria = Criteria.of(request, policy, opensAll || !openSuites.isEmpty());
    phasedUpdates = new PhasedUpdates(universe, request, wishes);
  }

  public Universe universe() {
    return universe;
  }

  public Request request() {
    return request;
  }

  public Policy policy() {
    return policy;
  }

  public List<Wish> wishes() {
    return wishes;
  }

  /** Returns the levels that the plan is judged by, most important first. */
  public List<Criterion> criteria() {
    return criteria;
  }

  public boolean allows(PkgVersion version) {
    return bar(version) == null;
  }

  /** Returns whether some allowed version meets a relation. */
  public boolean isOnOffer(Relation relation) {
    for (Span span : relation.targets()) {
      for (int i = span.from(); i < span.to(); i++) {
        if (allows(span.offers().get(i))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns what keeps a version out of every plan, or null if it may be used. */
  public @Nullable Bar bar(PkgVersion version) {
    if (version.isInstalled() || namedVersions.contains(version)) {
      return null;
    } else if (forbidsNew && version.pkg().installed() == null && !isNamed(version.pkg())) {
      return Bar.NEW;
    } else if (version.isCandidate()) {
      return phasedUpdates.isBarred(version) ? Bar.PHASED : null;
    } else if (version.priority() <= 0) {
      return Bar.PINNED_OUT;
    } else if (version.isOlderThanInstalled() && !policy.has(Policy.Option.ALLOW_DOWNGRADES)) {
      return Bar.DOWNGRADE;
    }
    return isOpen(version) ? null : Bar.NOT_CANDIDATE;
  }

  /** Returns the version that an upgrade should move a package to, or null if there is none yet. */
  public @Nullable PkgVersion dueUpdate(Pkg pkg) {
    PkgVersion update = pkg.update();
    return update == null || phasedUpdates.isDeferred(update) ? null : update;
  }

  /** Returns whether the request names a package, to install or to remove. */
  public boolean isNamed(Pkg pkg) {
    return namedPackages.contains(pkg);
  }

  /** Returns whether a hold keeps a package as it is, absent or installed. */
  public boolean isFrozen(Pkg pkg) {
    return pkg.isHeld() && !ignoresHolds && !isNamed(pkg);
  }

  public boolean forbidsRemovals() {
    return policy.has(Policy.Option.NO_REMOVE) || request.has(Request.Goal.UPGRADE);
  }

  /** Returns the candidates of the Essential packages that a full upgrade should add. */
  public List<PkgVersion> missingEssentials() {
    List<PkgVersion> missing = new ArrayList<>();
    for (Pkg pkg :
        request.has(Request.Goal.FULL_UPGRADE) ? universe.essentials() : List.<Pkg>of()) {
      if (pkg.isNative() && pkg.installed() == null && pkg.candidate() != null) {
        missing.add(pkg.candidate());
      }
    }
    return missing;
  }

  private boolean isOpen(PkgVersion version) {
    boolean open = opensAll;
    for (OriginPattern suite : openSuites) {
      open |= Wishes.anyMatches(suite, version.catalogs());
    }
    return open && version.isDownloadable();
  }
}
