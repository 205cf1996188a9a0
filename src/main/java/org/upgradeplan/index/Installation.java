package org.upgradeplan.index;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Alternative;
import org.upgradeplan.debian.Versions;

/**
 * A set of installed versions, before or after a plan. It matches relations by looking only at its
 * own members, apart from the spans that the encoder uses, so that it can check the encoder.
 */
public final class Installation {
  private final List<PkgVersion> versions;
  private final BitSet members = new BitSet();
  private @Nullable Map<String, List<Offers.Offer>> byName;
  private @Nullable Map<String, List<PkgVersion>> newBySource;
  private final IdMap<List<PkgVersion>> matches = new IdMap<>();

  public Installation(List<PkgVersion> versions) {
    this.versions = new ArrayList<>(versions);
    this.versions.sort((a, b) -> a.pkg().compareTo(b.pkg()));
    for (PkgVersion version : versions) {
      members.set(version.id());
    }
  }

  /** Returns the members, in the order of their packages. */
  public List<PkgVersion> versions() {
    return versions;
  }

  public boolean contains(PkgVersion version) {
    return members.get(version.id());
  }

  public @Nullable PkgVersion versionOf(Pkg pkg) {
    List<PkgVersion> known = pkg.versions();
    for (int i = 0; i < known.size(); i++) {
      if (contains(known.get(i))) {
        return known.get(i);
      }
    }
    return null;
  }

  /** Returns the members that any alternative of a relation matches, in the order written. */
  public List<PkgVersion> matching(Relation relation) {
    List<PkgVersion> found = matches.get(relation.id());
    if (found == null) {
      found = new ArrayList<>(1);
      for (Alternative alternative : relation.alternatives()) {
        addMatches(relation, alternative, found);
      }
      matches.put(relation.id(), found);
    }
    return found;
  }

  /** Returns the members that one alternative matches. */
  public List<PkgVersion> matching(Relation relation, Alternative alternative) {
    if (relation.alternatives().size() == 1) {
      return matching(relation);
    }
    List<PkgVersion> found = new ArrayList<>(1);
    addMatches(relation, alternative, found);
    return found;
  }

  /**
   * Returns the member that takes over from a package that is not one: it Replaces the package, and
   * either Provides it or is a new package from a later version of the same source.
   */
  public @Nullable PkgVersion successorOf(Pkg pkg, Universe universe) {
    PkgVersion old = pkg.installed();
    if (old == null || versionOf(pkg) != null) {
      return null;
    }
    for (PkgVersion provider : matching(universe.dependencyOn(pkg.name(), pkg.architecture()))) {
      if (provider.replaces(pkg)) {
        return provider;
      }
    }
    for (PkgVersion sibling : newBySource().getOrDefault(old.sourceName(), List.of())) {
      boolean isLater = Versions.compare(sibling.sourceVersion(), old.sourceVersion()) > 0;
      if (isLater
          && sibling.pkg().architecture().equals(pkg.architecture())
          && sibling.replaces(pkg)) {
        return sibling;
      }
    }
    return null;
  }

  /** Returns how the members first break their own relations, or null if they do not. */
  public @Nullable String firstFault() {
    for (int i = 0; i < versions.size(); i++) {
      PkgVersion version = versions.get(i);
      for (int j = i - 1; j >= 0 && versions.get(j).pkg().group() == version.pkg().group(); j--) {
        if (!version.canCoexistWith(versions.get(j))) {
          return version + " cannot be installed beside " + versions.get(j);
        }
      }
      for (Relation need : version.needs()) {
        if (matching(need).isEmpty()) {
          return version + " lacks " + need.text();
        }
      }
      for (Relation exclusion : version.excludes()) {
        for (PkgVersion other : matching(exclusion)) {
          if (other.pkg().group() != version.pkg().group()) {
            return version + " cannot be installed beside " + other;
          }
        }
      }
    }
    return null;
  }

  private void addMatches(Relation relation, Alternative alternative, List<PkgVersion> found) {
    for (Offers.Offer offer : byName().getOrDefault(alternative.name(), List.of())) {
      if (relation.reaches(alternative, offer) && alternative.acceptsVersion(offer.as())) {
        found.add(offer.version());
      }
    }
  }

  private Map<String, List<Offers.Offer>> byName() {
    if (byName == null) {
      byName = new HashMap<>(4 * versions.size());
      for (PkgVersion version : versions) {
        offer(byName, version.pkg().name(), Offers.Offer.ownName(version));
      }
      for (PkgVersion version : versions) {
        for (Alternative entry : version.provides()) {
          offer(byName, entry.name(), Offers.Offer.provided(version, entry));
        }
      }
    }
    return byName;
  }

  private Map<String, List<PkgVersion>> newBySource() {
    if (newBySource == null) {
      newBySource = new HashMap<>();
      for (PkgVersion version : versions) {
        if (version.pkg().installed() == null) {
          newBySource
              .computeIfAbsent(version.sourceName(), source -> new ArrayList<>(1))
              .add(version);
        }
      }
    }
    return newBySource;
  }

  private static void offer(
      Map<String, List<Offers.Offer>> byName, String name, Offers.Offer offer) {
    byName.computeIfAbsent(name, n -> new ArrayList<>(1)).add(offer);
  }
}
