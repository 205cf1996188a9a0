package org.upgradeplan.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Fix;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;

/**
 * Finds changes to the command line that meet an unmet request. The proof says which could help;
 * each is then solved, and kept only if it works and loses no other request.
 */
final class Fixes {
  private static final int MOST_SOLVES = 24;
  private static final int MOST_OF_A_KIND = 2;
  private static final int MOST_OFFERED = 4;

  private static final Comparator<Fix> CHEAPEST_FIRST =
      Comparator.<Fix>comparingInt(fix -> fix.summary().remove())
          .thenComparingInt(fix -> fix.summary().downgrade())
          .thenComparingInt(fix -> fix.summary().changes());

  private final Scope scope;
  private final Installation after;
  private final boolean hasPlan;
  private final Replanner replanner;
  private final Map<String, Optional<Replanner.Trial>> trials = new HashMap<>();

  Fixes(Solution solution, Replanner replanner) {
    scope = solution.scope();
    after = solution.after();
    hasPlan = solution.hasPlan();
    this.replanner = replanner;
  }

  /** Returns the fixes for a wish, or with none for a system that has no valid plan at all. */
  List<Fix> of(@Nullable Wish wish, Proof proof) {
    List<Remedy> relaxations = relaxations(proof.facts());
    List<Fix> fixes = new ArrayList<>();
    List<Remedy> remedies = new ArrayList<>(relaxations);
    remedies.addAll(otherRequests(wish, proof.facts()));
    solve(remedies);
    for (Remedy remedy : remedies) {
      attempt(wish, remedy).ifPresent(fixes::add);
    }
    if (fixes.isEmpty() && !relaxations.isEmpty()) {
      combined(wish).ifPresent(fixes::add);
    }
    return fixes.stream().sorted(CHEAPEST_FIRST).limit(MOST_OFFERED).toList();
  }

  /** Returns the switches that would lift some fact of the proof. */
  private List<Remedy> relaxations(List<Reason> facts) {
    List<Remedy> remedies = new ArrayList<>();
    if (facts.stream().anyMatch(Reason.Held.class::isInstance)) {
      remedies.add(Remedy.enabling(Policy.Option.IGNORE_HOLD));
    }
    if (facts.stream().anyMatch(Reason.NoRemoval.class::isInstance)) {
      remedies.add(allowingRemovals());
    }
    List<Scope.Bar> bars = barred(facts).map(scope::bar).toList();
    if (bars.contains(Scope.Bar.NOT_CANDIDATE)) {
      remedies.add(Remedy.enabling(Policy.Option.NO_STRICT_PINNING));
    } else if (bars.contains(Scope.Bar.DOWNGRADE)) {
      Remedy downgrades = Remedy.enabling(Policy.Option.ALLOW_DOWNGRADES);
      remedies.add(
          scope.policy().has(Policy.Option.NO_STRICT_PINNING)
              ? downgrades
              : Remedy.enabling(Policy.Option.NO_STRICT_PINNING).and(downgrades));
    }
    if (bars.contains(Scope.Bar.NEW)) {
      remedies.add(Remedy.disabling(Policy.Option.NO_NEW));
    }
    return remedies;
  }

  /** Returns other things to ask for: another version, a pinned-out one, or one request less. */
  private List<Remedy> otherRequests(@Nullable Wish wish, List<Reason> facts) {
    List<Remedy> remedies = new ArrayList<>();
    if (wish != null
        && wish.kind() == Wish.Kind.INSTALL
        && wish.pkg() != null
        && !Request.isFile(wish.text())) {
      // Of versions that are on offer side by side, only the newest of each suite is worth asking
      // for.
      Set<String> suites = new HashSet<>();
      wish.pkg().versions().stream()
          .filter(
              version ->
                  version.isDownloadable()
                      && !version.isInstalled()
                      && !wish.versions().contains(version))
          .filter(
              version ->
                  (wish.isExact() || !version.isOlderThanInstalled())
                      && suites.add(version.suite()))
          .limit(MOST_OF_A_KIND)
          .forEach(version -> remedies.add(Remedy.dropping(wish).and(Remedy.requesting(version))));
    }
    barred(facts)
        .filter(version -> scope.bar(version) == Scope.Bar.PINNED_OUT)
        .limit(MOST_OF_A_KIND)
        .forEach(version -> remedies.add(Remedy.requesting(version)));
    facts.stream()
        .filter(Reason.Requested.class::isInstance)
        .map(fact -> ((Reason.Requested) fact).wish())
        .filter(
            other ->
                !other.isSameItem(wish)
                    && (wish == null
                        || other.kind() != Wish.Kind.SECURITY
                        || wish.kind() != Wish.Kind.SECURITY))
        .limit(MOST_OF_A_KIND)
        .forEach(other -> remedies.add(Remedy.dropping(other)));
    return remedies;
  }

  /** Tries every switch at once, then takes back each one that is not needed. */
  private Optional<Fix> combined(@Nullable Wish wish) {
    List<Remedy> all = new ArrayList<>();
    for (Policy.Option option :
        List.of(
            Policy.Option.IGNORE_HOLD,
            Policy.Option.NO_STRICT_PINNING,
            Policy.Option.ALLOW_DOWNGRADES)) {
      if (!scope.policy().has(option)) {
        all.add(Remedy.enabling(option));
      }
    }
    if (scope.forbidsRemovals()) {
      all.add(allowingRemovals());
    }
    Optional<Fix> best = attemptAll(wish, all);
    for (Remedy remedy : best.isPresent() ? List.copyOf(all) : List.<Remedy>of()) {
      List<Remedy> fewer = all.stream().filter(other -> !other.equals(remedy)).toList();
      Optional<Fix> fix = attemptAll(wish, fewer);
      if (fix.isPresent()) {
        all = fewer;
        best = fix;
      }
    }
    return best;
  }

  private Optional<Fix> attemptAll(@Nullable Wish wish, List<Remedy> remedies) {
    return remedies.stream().reduce(Remedy::and).flatMap(remedy -> attempt(wish, remedy));
  }

  private Optional<Fix> attempt(@Nullable Wish wish, Remedy remedy) {
    solve(List.of(remedy));
    return trials
        .getOrDefault(remedy.key(), Optional.empty())
        .filter(trial -> works(wish, remedy, trial))
        .map(trial -> new Fix(remedy.add(), remedy.drop(), trial.summary()));
  }

  /** Solves with each remedy that is new, all in one go so that they can run side by side. */
  private void solve(List<Remedy> remedies) {
    Map<String, Replanner.Variant> untried = new LinkedHashMap<>();
    for (Remedy remedy : remedies) {
      if (!trials.containsKey(remedy.key()) && trials.size() + untried.size() < MOST_SOLVES) {
        untried.put(
            remedy.key(),
            new Replanner.Variant(
                remedy.onRequest().apply(scope.request()),
                remedy.onPolicy().apply(scope.policy())));
      }
    }
    Iterator<Optional<Replanner.Trial>> results =
        replanner.replan(List.copyOf(untried.values())).iterator();
    for (String key : untried.keySet()) {
      trials.put(key, results.next());
    }
  }

  private boolean works(@Nullable Wish wish, Remedy remedy, Replanner.Trial trial) {
    for (Wish other : scope.wishes()) {
      boolean mustBeMet = other.isSameItem(wish) || (hasPlan && other.isMetBy(after));
      if (mustBeMet && !remedy.drops(other) && trial.unmet().contains(other.key())) {
        return false;
      }
    }
    return !trial.unmet().contains(remedy.needed());
  }

  private Remedy allowingRemovals() {
    Remedy noRemove = Remedy.disabling(Policy.Option.NO_REMOVE);
    if (!scope.request().has(Request.Goal.UPGRADE)) {
      return noRemove;
    }
    return scope.policy().has(Policy.Option.NO_REMOVE)
        ? Remedy.fullUpgrade().and(noRemove)
        : Remedy.fullUpgrade();
  }

  /** Returns the versions that would satisfy some fact, were they allowed. */
  private Stream<PkgVersion> barred(List<Reason> facts) {
    return facts.stream()
        .flatMap(Fixes::satisfiers)
        .distinct()
        .filter(version -> version.isDownloadable() && !scope.allows(version));
  }

  private static Stream<PkgVersion> satisfiers(Reason fact) {
    if (fact instanceof Reason.Depends depends) {
      return depends.relation().targetVersions().stream();
    } else if (fact instanceof Reason.Requested requested) {
      return requested.wish().kind() == Wish.Kind.REMOVE
          ? Stream.empty()
          : requested.wish().versions().stream();
    } else if (fact instanceof Reason.Vital vital) {
      return vital.pkg().versions().stream();
    }
    return fact instanceof Reason.NoRemoval stays
        ? stays.pkg().versions().stream()
        : Stream.empty();
  }
}
