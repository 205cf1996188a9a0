package org.upgradeplan.request;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.upgradeplan.debian.Finding;
import org.upgradeplan.debian.Versions;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Offers;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Universe;
import org.upgradeplan.model.Vulnerability;
import org.upgradeplan.text.Labels;

/**
 * A scanner's findings, resolved against what is installed now. A report may be stale, may drop
 * epochs and may name source packages, so wherever it is in doubt a package counts as vulnerable.
 */
public final class Flaws {
  private final Universe universe;
  private final Map<String, List<Pkg>> installedBySource = new HashMap<>();
  private final List<Flaw> flaws = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A finding, and the installed packages that it is about. */
  private record Flaw(Finding finding, Set<Pkg> packages) {}

  /** Takes the findings of at least some severity. One of unknown severity is never left out. */
  public Flaws(
      List<Finding> findings,
      int ofOtherEcosystems,
      Vulnerability.Severity floor,
      Universe universe) {
    this.universe = universe;
    for (PkgVersion installed : universe.installed().versions()) {
      installedBySource
          .computeIfAbsent(installed.sourceName(), source -> new ArrayList<>())
          .add(installed.pkg());
    }
    Set<String> absent = new TreeSet<>();
    int milder = 0;
    for (Finding finding : findings) {
      if (isBelow(finding.severity(), floor)) {
        milder++;
        continue;
      }
      Set<Pkg> packages = packagesOf(finding);
      flaws.add(new Flaw(finding, packages));
      if (packages.isEmpty()) {
        absent.add(finding.name());
      }
    }
    if (!absent.isEmpty()) {
      notes.add(
          "The report names packages that are not installed: "
              + Labels.list(List.copyOf(absent), 5, "and")
              + ". Is it of this system?");
    }
    if (milder > 0) {
      notes.add(
          "Left out as less severe than "
              + Labels.of(floor)
              + ": "
              + Labels.count(milder, "finding")
              + ".");
    }
    if (ofOtherEcosystems > 0) {
      notes.add(
          "Left out as not about Debian packages: "
              + Labels.count(ofOtherEcosystems, "finding")
              + ".");
    }
  }

  /** Returns what is to be said of the findings that were left out or match nothing. */
  public List<String> notes() {
    return notes;
  }

  /** Returns a wish for each package and each distinct set of versions that would fix something. */
  public List<Wish> wishes() {
    Map<String, Wish> distinct = new TreeMap<>();
    for (Flaw flaw : flaws) {
      for (Pkg pkg : flaw.finding().fixedIn().isEmpty() ? Set.<Pkg>of() : flaw.packages()) {
        if (!isFixed(requireNonNull(pkg.installed()), flaw.finding())) {
          List<PkgVersion> fixed = new ArrayList<>(pkg.versions());
          fixed.removeIf(
              version -> !isFixed(version, flaw.finding()) || version.isOlderThanInstalled());
          String text =
              pkg.label()
                  + " (>= "
                  + Collections.max(flaw.finding().fixedIn(), Versions::compare)
                  + ")";
          distinct.merge(
              pkg.label() + " " + fixed.size(),
              Wish.toPatch(text, pkg, fixed),
              (a, b) -> a.text().compareTo(b.text()) >= 0 ? a : b);
        }
      }
    }
    return new ArrayList<>(distinct.values());
  }

  /** Returns what becomes of each finding, by id and package. Of repeats, the worst stands. */
  public List<Vulnerability> outcomesIn(Installation after) {
    Map<String, Vulnerability> worst = new TreeMap<>();
    for (Flaw flaw : flaws) {
      Vulnerability outcome =
          new Vulnerability(flaw.finding().id(), flaw.finding().name(), stateOf(flaw, after));
      worst.merge(
          outcome.id() + " " + outcome.name(),
          outcome,
          (a, b) -> a.state().compareTo(b.state()) >= 0 ? a : b);
    }
    return new ArrayList<>(worst.values());
  }

  private static Vulnerability.State stateOf(Flaw flaw, Installation after) {
    boolean wasOpen = false;
    boolean isOpen = false;
    for (Pkg pkg : flaw.packages()) {
      PkgVersion now = after.versionOf(pkg);
      wasOpen |= !isFixed(requireNonNull(pkg.installed()), flaw.finding());
      isOpen |= now != null && !isFixed(now, flaw.finding());
      // What replaces a package may be the same code under another name.
      for (PkgVersion arrival : now == null ? after.arrivals() : List.<PkgVersion>of()) {
        isOpen |=
            arrival.sourceName().equals(pkg.installed().sourceName())
                && !isFixed(arrival, flaw.finding());
      }
    }
    if (isOpen) {
      return flaw.finding().fixedIn().isEmpty()
          ? Vulnerability.State.NO_FIX
          : Vulnerability.State.BLOCKED;
    }
    return wasOpen ? Vulnerability.State.FIXED : Vulnerability.State.ALREADY_FIXED;
  }

  /**
   * A name stands for the binary and the source of that name. One that is gone, for its source's.
   */
  private Set<Pkg> packagesOf(Finding finding) {
    String name = finding.name().toLowerCase(Locale.ROOT).split(":", -1)[0];
    Set<Pkg> packages = new TreeSet<>(installedBySource.getOrDefault(name, List.of()));
    Set<String> sources = new HashSet<>(Set.of(finding.source()));
    for (Pkg pkg : universe.name(name).packages()) {
      if (pkg.installed() != null) {
        packages.add(pkg);
      }
      pkg.versions().forEach(version -> sources.add(version.sourceName()));
    }
    if (packages.isEmpty()) {
      sources.forEach(source -> packages.addAll(installedBySource.getOrDefault(source, List.of())));
      for (Offers.Offer offer : universe.name(name).providers().all()) {
        if (offer.version().isInstalled() && offer.version().replacesName(name)) {
          packages.add(offer.version().pkg());
        }
      }
    }
    return packages;
  }

  /** Trackers give versions of the source package. Of several, only the highest is sure to fix. */
  private static boolean isFixed(PkgVersion version, Finding finding) {
    boolean isFixed = !finding.fixedIn().isEmpty();
    for (String fixed : finding.fixedIn()) {
      String source = version.sourceVersion();
      // A version with no epoch may have lost it, and would then seem older than every other.
      String own = fixed.contains(":") ? source : source.substring(source.indexOf(':') + 1);
      isFixed &= Versions.compare(own, fixed) >= 0;
    }
    return isFixed;
  }

  private static boolean isBelow(String severity, Vulnerability.Severity floor) {
    for (Vulnerability.Severity known : Vulnerability.Severity.values()) {
      if (known.name().equalsIgnoreCase(severity)) {
        return known.compareTo(floor) < 0;
      }
    }
    return false;
  }
}
