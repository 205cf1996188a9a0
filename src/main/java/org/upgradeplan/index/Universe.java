package org.upgradeplan.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.PackageStanza;

/**
 * The packages of one system as apt sees them, decoded name by name on first use. It is cheap to
 * create and belongs to one thread.
 */
public final class Universe {
  private final SystemState system;
  private final String targetRelease;
  private final List<Catalog> localFiles;
  private final List<Catalog> catalogs;
  private final NameDecoder decoder;
  private final Map<String, NameGroup> names = new HashMap<>(1 << 12);
  private final Map<Field, Map<String, Map<String, Relation>>> relations =
      new EnumMap<>(Field.class);
  private int relationCount;
  private @Nullable Installation installed;

  /**
   * Lays the tables of a system over each other.
   *
   * @param targetRelease overrides APT::Default-Release unless it is ""
   * @param localFiles the .deb files that a request names
   */
  public Universe(SystemState system, String targetRelease, List<Catalog> localFiles) {
    this.system = system;
    this.targetRelease = targetRelease;
    this.localFiles = localFiles;
    catalogs = new ArrayList<>(system.lists());
    catalogs.addAll(localFiles);
    catalogs.add(new Catalog("status", system.status(), Origin.STATUS));
    decoder = new NameDecoder(system, catalogs, new Priorities(system, targetRelease, catalogs));
  }

  /** Returns the same packages, not yet decoded, for another thread. */
  public Universe twin() {
    return new Universe(system, targetRelease, localFiles);
  }

  public SystemState system() {
    return system;
  }

  /** Returns the lists, then the local files, then the status file. */
  public List<Catalog> catalogs() {
    return catalogs;
  }

  public String nativeArchitecture() {
    return system.architectures().get(0);
  }

  /** Returns what answers to a name, which may be nothing. */
  public NameGroup name(String name) {
    NameGroup group = names.get(name);
    if (group == null) {
      group = new NameGroup(this, name);
      decoder.decode(this, group);
      names.put(name, group);
    }
    return group;
  }

  /** Returns what is installed now. */
  public Installation installed() {
    if (installed == null) {
      List<String> listed = new ArrayList<>();
      for (Catalog catalog : catalogs) {
        if (catalog.origin().kind() == Origin.Kind.STATUS) {
          catalog.table().addNames(listed);
        } else if (catalog.origin().kind() == Origin.Kind.SCENARIO) {
          catalog.table().addFlaggedNames(listed);
        }
      }
      List<PkgVersion> versions = new ArrayList<>();
      for (Pkg pkg : packagesNamed(listed)) {
        if (pkg.installed != null) {
          versions.add(pkg.installed);
        }
      }
      installed = new Installation(versions);
    }
    return installed;
  }

  /** Returns the packages that are Essential, installed or not, in order. */
  public List<Pkg> essentials() {
    List<String> flagged = new ArrayList<>(List.of(NameDecoder.ALWAYS_ESSENTIAL));
    for (Catalog catalog : catalogs) {
      catalog.table().addFlaggedNames(flagged);
    }
    List<Pkg> essentials = new ArrayList<>();
    for (Pkg pkg : packagesNamed(flagged)) {
      if (pkg.essential) {
        essentials.add(pkg);
      }
    }
    return essentials;
  }

  /** Decodes the whole archive and returns its packages in order. */
  public List<Pkg> allPackages() {
    return packagesNamed(allNames());
  }

  /** Returns the name of every stanza, with repeats. */
  List<String> allNames() {
    List<String> all = new ArrayList<>();
    for (Catalog catalog : catalogs) {
      catalog.table().addNames(all);
    }
    return all;
  }

  /** Returns the relation that a package of some architecture would have on a bare name. */
  public Relation dependencyOn(String name, String ownerArchitecture) {
    return intern(known(Field.DEPENDS, ownerArchitecture), Field.DEPENDS, name, ownerArchitecture);
  }

  List<Relation> relations(PackageStanza stanza, Field field, String ownerArchitecture) {
    Map<String, Relation> known = known(field, ownerArchitecture);
    List<String> texts = stanza.relations(field);
    List<Relation> parsed = new ArrayList<>(texts.size());
    for (String text : texts) {
      parsed.add(intern(known, field, text, ownerArchitecture));
    }
    return parsed;
  }

  SortedSet<String> providerNames(String name) {
    SortedSet<String> providers = new TreeSet<>();
    for (Catalog catalog : catalogs) {
      catalog.table().addProviderNames(name, providers);
    }
    return providers;
  }

  private Map<String, Relation> known(Field field, String ownerArchitecture) {
    return relations
        .computeIfAbsent(field, f -> new HashMap<>())
        .computeIfAbsent(ownerArchitecture, a -> new HashMap<>(1 << 10));
  }

  private Relation intern(
      Map<String, Relation> known, Field field, String text, String ownerArchitecture) {
    Relation relation = known.get(text);
    if (relation == null) {
      relation = new Relation(this, relationCount++, field, text, ownerArchitecture);
      known.put(text, relation);
    }
    return relation;
  }

  private List<Pkg> packagesNamed(List<String> repeating) {
    Collections.sort(repeating);
    List<Pkg> packages = new ArrayList<>();
    String previous = "";
    for (String name : repeating) {
      if (!name.equals(previous)) {
        packages.addAll(name(name).packages);
      }
      previous = name;
    }
    return packages;
  }
}
