package org.upgradeplan.request;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  private static final String SIGNED = "-signed";

  private final Universe universe;
  private final boolean coversDebian;
  private final Map<String, List<Pkg>> installedBySource = new HashMap<>();
  private final List<Flaw> flaws = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A finding, the installed packages that it is about, and the sources of any more to come. */
  private record Flaw(Finding finding, Set<Pkg> packages, Set<String> sources) {}

  /** Takes the findings of at least some severity. One of unknown severity is never left out. */
  public Flaws(
      List<Finding> findings,
      int ofOtherEcosystems,
      boolean coversDebian,
      Vulnerability.Severity floor,
      Universe universe) {
    this.universe = universe;
    this.coversDebian = coversDebian;
    for (PkgVersion installed : universe.installed().versions()) {
      installedBySource
          .computeIfAbsent(sourceOf(installed), source -> new ArrayList<>())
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
      Set<String> sources = new HashSet<>(List.of(nameOf(finding), finding.source()));
      packages.forEach(pkg -> sources.add(sourceOf(requireNonNull(pkg.installed()))));
      flaws.add(new Flaw(finding, packages, sources));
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

  /** Returns whether the scanner looked at a Debian system, without which nothing was checked. */
  public boolean coversDebian() {
    return coversDebian;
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

  /** Returns the versions of an end state that have a flaw with a known fix, each with one such. */
  public Map<PkgVersion, Finding> openIn(Installation after) {
    Map<PkgVersion, Finding> open = new TreeMap<>(PkgVersion.BY_PACKAGE);
    for (Flaw flaw : flaws) {
      if (!flaw.finding().fixedIn().isEmpty()) {
        vulnerableIn(after, flaw).forEach(version -> open.putIfAbsent(version, flaw.finding()));
      }
    }
    return open;
  }

  private static Vulnerability.State stateOf(Flaw flaw, Installation after) {
    if (!vulnerableIn(after, flaw).isEmpty()) {
      return flaw.finding().fixedIn().isEmpty()
          ? Vulnerability.State.NO_FIX
          : Vulnerability.State.BLOCKED;
    }
    boolean wasOpen =
        flaw.packages().stream()
            .anyMatch(pkg -> !isFixed(requireNonNull(pkg.installed()), flaw.finding()));
    return wasOpen ? Vulnerability.State.FIXED : Vulnerability.State.ALREADY_FIXED;
  }

  /** What the plan brings in is judged too: it may be the same code under another name. */
  private static List<PkgVersion> vulnerableIn(Installation after, Flaw flaw) {
    List<PkgVersion> versions = new ArrayList<>();
    flaw.packages()
        .forEach(pkg -> Optional.ofNullable(after.versionOf(pkg)).ifPresent(versions::add));
    for (PkgVersion arrival : after.arrivals()) {
      if (arrival.pkg().installed() == null
          && (arrival.pkg().name().equals(nameOf(flaw.finding()))
              || flaw.sources().contains(sourceOf(arrival)))) {
        versions.add(arrival);
      }
    }
    versions.removeIf(version -> isFixed(version, flaw.finding()));
    return versions;
  }

  /**
   * A name stands for the binary and the source of that name. One that is gone, for its source's.
   */
  private Set<Pkg> packagesOf(Finding finding) {
    String name = nameOf(finding);
    Set<Pkg> packages = new TreeSet<>(installedBySource.getOrDefault(name, List.of()));
    Set<String> sources = new HashSet<>(Set.of(finding.source()));
    for (Pkg pkg : universe.name(name).packages()) {
      if (pkg.installed() != null) {
        packages.add(pkg);
      }
      pkg.versions().forEach(version -> sources.add(sourceOf(version)));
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

  /** Signing repackages a build under a source of its own, as linux-signed-amd64 does for linux. */
  private static String sourceOf(PkgVersion version) {
    return version
        .sourceName()
        .replace(SIGNED + "-" + version.pkg().architecture(), "")
        .replace(SIGNED, "");
  }

  private static String nameOf(Finding finding) {
    return finding.name().toLowerCase(Locale.ROOT).split(":", -1)[0];
  }

  /** Trackers give versions of the source package. Of several, only the highest is sure to fix. */
  private static boolean isFixed(PkgVersion version, Finding finding) {
    String own =
        version.sourceName().contains(SIGNED) ? version.version() : version.sourceVersion();
    String seen = withoutEpoch(finding.seen());
    boolean isFixed = !finding.fixedIn().isEmpty();
    for (String fixed : finding.fixedIn()) {
      // A version with no epoch may have lost it, and would then seem older than every other.
      isFixed &= Versions.compare(fixed.contains(":") ? own : withoutEpoch(own), fixed) >= 0;
      // A fix that seems no newer than what was seen to be vulnerable has raised the lost epoch.
      if (!fixed.contains(":")
          && !seen.isEmpty()
          && version.version().startsWith(own)
          && Versions.compare(seen, fixed) >= 0) {
        isFixed &= own.contains(":") && Versions.compare(withoutEpoch(own), seen) < 0;
      }
    }
    return isFixed
        && !(version.pkg().name().equals(nameOf(finding))
            && withoutEpoch(version.version()).equals(seen));
  }

  private static String withoutEpoch(String version) {
    return version.substring(version.indexOf(':') + 1);
  }

  private static boolean isBelow(String severity, Vulnerability.Severity floor) {
    Vulnerability.Severity known = Labels.constant(Vulnerability.Severity.values(), severity);
    return known != null && known.compareTo(floor) < 0;
  }
}
