package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.Span;
import org.upgradeplan.model.Policy;

/**
 * The allowed versions that a plan could need, numbered from 1 as variables: those of installed and
 * requested packages, and all that their dependencies reach.
 *
 * <p>The rest can stay uninstalled at no cost, because no criterion rewards a version that is not
 * reached. The order of the walk depends on names and relations only, never on the order of
 * stanzas.
 */
public final class Slice {
  private final Scope scope;
  private final List<PkgVersion> versions = new ArrayList<>();
  private final BitSet followed = new BitSet();
  private int[] variables = new int[1 << 10];
  private int walked;

  /** How many versions the system and the request reach by themselves. */
  private final int reached;

  /** Walks from the system and the request, and then from {@code extra} versions. */
  Slice(Scope scope, List<PkgVersion> extra) {
    this.scope = scope;
    for (PkgVersion installed : scope.universe().installed().versions()) {
      addAll(installed.pkg().versions());
    }
    for (Wish wish : scope.wishes()) {
      addAll(wish.kind() == Wish.Kind.REMOVE ? List.of() : wish.versions());
    }
    addAll(scope.missingEssentials());
    walk();
    reached = versions.size();
    addAll(extra);
    if (scope.policy().has(Policy.Option.NO_SLICE)) {
      for (Pkg pkg : scope.universe().allPackages()) {
        addAll(pkg.versions());
      }
    }
    walk();
  }

  /** Returns the versions; variable {@code v} is at index {@code v - 1}. */
  public List<PkgVersion> versions() {
    return versions;
  }

  /** Returns a version's variable, or 0 if it has none. */
  public int variable(PkgVersion version) {
    return version.id() < variables.length ? variables[version.id()] : 0;
  }

  /** Returns whether a version would be in the slice without any extra ones. */
  boolean isReached(PkgVersion version) {
    return variable(version) != 0 && variable(version) <= reached;
  }

  private void walk() {
    Preferences preferences =
        scope.criteria().contains(Criterion.UNMET_RECOMMENDS) ? new Preferences(scope) : null;
    while (walked < versions.size()) {
      PkgVersion version = versions.get(walked++);
      follow(version.needs());
      if (preferences != null) {
        follow(preferences.recommends(version));
      }
    }
  }

  private void follow(List<Relation> relations) {
    for (Relation relation : relations) {
      if (!followed.get(relation.id())) {
        followed.set(relation.id());
        for (Span span : relation.targets()) {
          for (int i = span.from(); i < span.to(); i++) {
            add(span.offers().get(i));
          }
        }
      }
    }
  }

  private void addAll(List<PkgVersion> more) {
    for (PkgVersion version : more) {
      add(version);
    }
  }

  private void add(PkgVersion version) {
    if (variable(version) == 0 && scope.allows(version)) {
      if (version.id() >= variables.length) {
        variables = Arrays.copyOf(variables, 2 * version.id());
      }
      versions.add(version);
      variables[version.id()] = versions.size();
    }
  }
}
