package org.upgradeplan.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.upgradeplan.debian.Field;
import org.upgradeplan.encode.Preferences;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.NameGroup;
import org.upgradeplan.index.Offers;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.model.Choice;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Labels;

/** What a careful person checks besides the actions. */
final class Review {
  private static final int MOST_NAMED = 5;

  private final Scope scope;
  private final Installation after;
  private final Preferences preferences;
  private final List<PkgVersion> arrivals = new ArrayList<>();

  Review(Scope scope, Installation after) {
    this.scope = scope;
    this.after = after;
    preferences = new Preferences(scope);
    for (PkgVersion version : after.versions()) {
      if (!version.isInstalled()) {
        arrivals.add(version);
      }
    }
  }

  /** Returns the packages that stay although no source has any version of them. */
  List<String> obsolete() {
    List<PkgVersion> obsolete = new ArrayList<>();
    for (PkgVersion version :
        scope.universe().system().hasNoLists() ? List.<PkgVersion>of() : after.versions()) {
      boolean onOffer = false;
      for (PkgVersion any : version.pkg().versions()) {
        onOffer |= any.isDownloadable();
      }
      if (!onOffer) {
        obsolete.add(version);
      }
    }
    return labels(obsolete);
  }

  /** Returns the picks among providers of a requested name, and what later-alternatives counts. */
  List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (Wish wish : scope.wishes()) {
      PkgVersion chosen = wish.isVirtual() ? wish.versionIn(after) : null;
      if (chosen != null) {
        List<PkgVersion> others = new ArrayList<>(wish.versions());
        others.removeIf(other -> other.pkg() == chosen.pkg() || !scope.allows(other));
        choices.add(new Choice("", wish.text(), chosen.pkg().label(), labels(others)));
      }
    }
    for (PkgVersion owner : arrivals) {
      for (Relation need : owner.needs()) {
        List<PkgVersion> met = after.matching(need);
        List<PkgVersion> first = anyWasInstalled(met) ? List.of() : preferences.firstChoice(need);
        if (!first.isEmpty() && Collections.disjoint(first, met)) {
          choices.add(
              new Choice(
                  owner.pkg().label(), need.text(), met.get(0).pkg().label(), labels(first)));
        }
      }
    }
    return choices;
  }

  List<String> recommendsLeftOut() {
    Set<String> leftOut = new TreeSet<>();
    for (PkgVersion owner : arrivals) {
      for (Relation recommendation : owner.relations(Field.RECOMMENDS)) {
        if (after.matching(recommendation).isEmpty() && preferences.counts(owner, recommendation)) {
          leftOut.add(recommendation.text());
        }
      }
    }
    return new ArrayList<>(leftOut);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    String broken = scope.universe().installed().firstFault();
    if (broken != null) {
      notes.add("The system is already broken (" + broken + "); the plan repairs it.");
    }
    for (Wish wish : scope.wishes()) {
      PkgVersion version = wish.versionIn(scope.universe().installed());
      if (wish.kind() == Wish.Kind.INSTALL && version != null && after.contains(version)) {
        notes.add(
            version
                + " is already installed"
                + (version.pkg().isAutomatic() ? "; it is to be marked as manual." : "."));
      } else if (wish.kind() == Wish.Kind.REMOVE && version == null) {
        notes.add(wish.text() + " is not installed" + installedInstead(wish) + ".");
      }
    }
    return notes;
  }

  List<String> warnings() {
    SystemState system = scope.universe().system();
    List<String> warnings = new ArrayList<>(system.warnings());
    List<PkgVersion> interrupted = new ArrayList<>(scope.universe().installed().versions());
    interrupted.removeIf(version -> !version.pkg().isInterrupted());
    if (!interrupted.isEmpty()) {
      warnings.add(
          "dpkg was interrupted while working on "
              + Labels.list(labels(interrupted), MOST_NAMED, "and")
              + "; run dpkg --configure -a first");
    }
    if (system.hasNoLists()) {
      warnings.add("the package lists are empty; run apt-get update");
    } else if (scope.request().has(Request.Goal.SECURITY)
        && system.lists().stream().noneMatch(list -> list.origin().release().isSecurity())) {
      warnings.add("no source is a security suite, so --security finds nothing");
    }
    return warnings;
  }

  static List<String> labels(List<PkgVersion> versions) {
    Set<String> labels = new LinkedHashSet<>();
    for (PkgVersion version : versions) {
      labels.add(version.pkg().label());
    }
    return new ArrayList<>(labels);
  }

  /** Names what the user may have meant: another architecture, or a provider. */
  private String installedInstead(Wish wish) {
    NameGroup name = scope.universe().name(wish.name());
    List<PkgVersion> near =
        Stream.concat(name.versions().all().stream(), name.providers().all().stream())
            .map(Offers.Offer::version)
            .filter(PkgVersion::isInstalled)
            .toList();
    return near.isEmpty() ? "" : "; did you mean " + Labels.list(labels(near), MOST_NAMED, "or");
  }

  private static boolean anyWasInstalled(List<PkgVersion> versions) {
    for (PkgVersion version : versions) {
      if (version.pkg().installed() != null) {
        return true;
      }
    }
    return false;
  }
}
