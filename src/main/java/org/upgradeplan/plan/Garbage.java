package org.upgradeplan.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Alternative;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.TextPattern;
import org.upgradeplan.debian.Versions;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.index.Universe;

/** apt's mark and sweep: the automatic packages that nothing wanted leads to. */
final class Garbage {
  private static final String KERNEL_PREFIX = "linux-image-";
  private static final int KERNELS_KEPT = 2;

  private final Universe universe;
  private final AptConfig config;
  private final Installation installation;
  private final List<Field> followed = new ArrayList<>(List.of(Field.PRE_DEPENDS, Field.DEPENDS));
  private final BitSet marked = new BitSet();
  private final BitSet followedRelations = new BitSet();
  private final Deque<PkgVersion> pending = new ArrayDeque<>();
  private int markedCount;

  private @Nullable List<TextPattern> kernelPackages;
  private @Nullable List<TextPattern> keptKernelPackages;

  Garbage(Universe universe, Installation installation) {
    this.universe = universe;
    this.installation = installation;
    config = universe.system().config();
    if (config.flag("APT::AutoRemove::RecommendsImportant", true)) {
      followed.add(Field.RECOMMENDS);
    }
    if (config.flag("APT::AutoRemove::SuggestsImportant", true)) {
      followed.add(Field.SUGGESTS);
    }
  }

  /** Returns the unneeded versions in order. */
  List<PkgVersion> collect(Predicate<Pkg> isAutomatic) {
    for (PkgVersion version : installation.versions()) {
      Pkg pkg = version.pkg();
      if (!isAutomatic.test(pkg)
          || pkg.isVital()
          || pkg.isHeld()
          || version.stanza().is(Field.PRIORITY, "required")) {
        mark(version);
      }
    }
    List<PkgVersion> rest = drain();
    if (!rest.isEmpty()) {
      // Patterns come last, since there is mostly nothing left to try them on.
      List<TextPattern> never = patterns("APT::NeverAutoRemove", "", "");
      for (PkgVersion version : rest) {
        if (matchesAny(never, version) || matchesAny(keptKernelPackages(), version)) {
          mark(version);
        }
      }
    }
    return drain();
  }

  /** Marks all that the pending versions lead to, and returns what is still unmarked. */
  private List<PkgVersion> drain() {
    while (!pending.isEmpty() && markedCount < installation.versions().size()) {
      PkgVersion version = pending.remove();
      for (Field field : followed) {
        for (Relation relation : version.relations(field)) {
          follow(relation);
        }
      }
    }
    List<PkgVersion> rest = new ArrayList<>();
    for (PkgVersion version : installation.versions()) {
      if (!marked.get(version.id())) {
        rest.add(version);
      }
    }
    return rest;
  }

  private void follow(Relation relation) {
    if (!followedRelations.get(relation.id())) {
      followedRelations.set(relation.id());
      for (Alternative alternative : relation.alternatives()) {
        List<PkgVersion> targets = installation.matching(relation, alternative);
        for (PkgVersion target : targets.size() > 1 ? newestOfEachSource(targets) : targets) {
          mark(target);
        }
      }
    }
  }

  /** Of several providers from one source only the newest count, and of kernels the kept ones. */
  private List<PkgVersion> newestOfEachSource(List<PkgVersion> providers) {
    Map<String, List<PkgVersion>> bySource = new HashMap<>();
    for (PkgVersion provider : providers) {
      List<PkgVersion> newest =
          bySource.computeIfAbsent(provider.sourceName(), source -> new ArrayList<>());
      int order =
          newest.isEmpty()
              ? 0
              : Versions.compare(provider.sourceVersion(), newest.get(0).sourceVersion());
      if (order > 0) {
        newest.clear();
      }
      if (order >= 0) {
        newest.add(provider);
      }
    }
    List<PkgVersion> counted = new ArrayList<>();
    for (List<PkgVersion> newest : bySource.values()) {
      counted.addAll(newest.size() > 1 ? withoutOldKernels(newest) : newest);
    }
    return counted;
  }

  private List<PkgVersion> withoutOldKernels(List<PkgVersion> providers) {
    if (kernelPackages == null) {
      kernelPackages = patterns("APT::VersionedKernelPackages", "^", "-.*$");
    }
    List<PkgVersion> kept = new ArrayList<>();
    for (PkgVersion provider : providers) {
      if (!matchesAny(kernelPackages, provider)) {
        return providers;
      } else if (matchesAny(keptKernelPackages(), provider)) {
        kept.add(provider);
      }
    }
    return kept.isEmpty() ? providers : kept;
  }

  /** The running kernel is kept, and then the newest, up to two versions. */
  private List<TextPattern> keptKernelPackages() {
    if (keptKernelPackages == null) {
      NavigableMap<String, List<String>> releasesByVersion = kernels();
      Set<String> versions = new LinkedHashSet<>();
      for (Map.Entry<String, List<String>> kernel : releasesByVersion.entrySet()) {
        if (kernel.getValue().contains(universe.system().runningKernel())) {
          versions.add(kernel.getKey());
        }
      }
      versions.addAll(releasesByVersion.descendingKeySet());
      keptKernelPackages = new ArrayList<>();
      for (String version :
          List.copyOf(versions).subList(0, Math.min(KERNELS_KEPT, versions.size()))) {
        for (String release : releasesByVersion.getOrDefault(version, List.of())) {
          keptKernelPackages.addAll(
              patterns("APT::VersionedKernelPackages", "^", "-" + Pattern.quote(release) + "$"));
        }
      }
    }
    return keptKernelPackages;
  }

  private NavigableMap<String, List<String>> kernels() {
    TreeMap<String, List<String>> releasesByVersion = new TreeMap<>(Versions::compare);
    for (PkgVersion version :
        config.flag("APT::Protect-Kernels", true)
            ? universe.installed().versions()
            : List.<PkgVersion>of()) {
      String name = version.pkg().name();
      if (name.startsWith(KERNEL_PREFIX)
          && name.matches(KERNEL_PREFIX + "(unsigned-)?[0-9]+\\..*")
          && !name.endsWith("-dbg")
          && !name.endsWith("-dbgsym")) {
        String release = name.replace("-unsigned", "").substring(KERNEL_PREFIX.length());
        releasesByVersion.computeIfAbsent(version.version(), v -> new ArrayList<>()).add(release);
      }
    }
    return releasesByVersion;
  }

  private List<TextPattern> patterns(String key, String prefix, String suffix) {
    List<TextPattern> patterns = new ArrayList<>();
    for (String regex : config.list(key)) {
      patterns.add(TextPattern.regex(prefix + regex + suffix, key));
    }
    return patterns;
  }

  private static boolean matchesAny(List<TextPattern> patterns, PkgVersion version) {
    for (TextPattern pattern : patterns) {
      if (pattern.matches(version.pkg().name())) {
        return true;
      }
    }
    return false;
  }

  private void mark(PkgVersion version) {
    if (!marked.get(version.id())) {
      marked.set(version.id());
      markedCount++;
      pending.add(version);
    }
  }
}
