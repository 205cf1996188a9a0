package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.upgradeplan.debian.Alternative;
import org.upgradeplan.debian.Field;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.Span;

/** What maintainers would like beyond their hard relations: first alternatives and Recommends. */
public final class Preferences {
  private final Scope scope;
  private final boolean withSuggests;

  public Preferences(Scope scope) {
    this.scope = scope;
    withSuggests = scope.universe().system().config().flag("APT::Install-Suggests", false);
  }

  /**
   * Returns what the maintainer meant by an or-group: the first alternative on offer, real before
   * provided and native before foreign. It is empty if the group leaves no such choice.
   */
  public List<PkgVersion> firstChoice(Relation relation) {
    List<Span> spans = relation.targets();
    if (spans.isEmpty() || (spans.size() == 1 && isAllNativeOrAllForeign(spans.get(0)))) {
      return List.of();
    }
    for (Alternative alternative : relation.alternatives()) {
      List<PkgVersion> offered = filter(relation.targets(alternative), scope::allows);
      if (!offered.isEmpty()) {
        List<PkgVersion> real =
            filter(offered, version -> version.pkg().name().equals(alternative.name()));
        List<PkgVersion> best = real.isEmpty() ? offered : real;
        List<PkgVersion> natives = filter(best, version -> version.pkg().isNative());
        return natives.isEmpty() ? best : natives;
      }
    }
    return List.of();
  }

  /** Returns a version's Recommends, and its Suggests if apt is set to install those too. */
  public List<Relation> recommends(PkgVersion version) {
    if (!withSuggests) {
      return version.relations(Field.RECOMMENDS);
    }
    List<Relation> both = new ArrayList<>(version.relations(Field.RECOMMENDS));
    both.addAll(version.relations(Field.SUGGESTS));
    return both;
  }

  /**
   * Returns whether leaving a recommendation unmet counts. It does not if nothing can meet it, or
   * if the installed version had it unmet: then the user took it out.
   */
  public boolean counts(PkgVersion owner, Relation recommendation) {
    PkgVersion installed = owner.pkg().installed();
    boolean hadIt = false;
    for (Relation old : installed == null ? List.<Relation>of() : recommends(installed)) {
      if (sharesName(old, recommendation)) {
        if (!scope.universe().installed().matching(old).isEmpty()) {
          return scope.isOnOffer(recommendation);
        }
        hadIt = true;
      }
    }
    return !hadIt && scope.isOnOffer(recommendation);
  }

  private boolean isAllNativeOrAllForeign(Span span) {
    if (scope.universe().system().architectures().size() == 1) {
      return true;
    }
    boolean isNative = span.offers().get(span.from()).pkg().isNative();
    for (int i = span.from() + 1; i < span.to(); i++) {
      if (span.offers().get(i).pkg().isNative() != isNative) {
        return false;
      }
    }
    return true;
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

  private static List<PkgVersion> filter(List<PkgVersion> versions, Predicate<PkgVersion> test) {
    List<PkgVersion> kept = new ArrayList<>();
    for (PkgVersion version : versions) {
      if (test.test(version)) {
        kept.add(version);
      }
    }
    return kept;
  }
}
