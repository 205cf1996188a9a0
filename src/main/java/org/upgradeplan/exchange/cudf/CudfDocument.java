package org.upgradeplan.exchange.cudf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The packages and the request of a document, with an index by name. */
final class CudfDocument {
  /** That a package has, or provides, some name in this version. */
  record Supply(CudfPackage supplier, long version) {}

  /** The packages that are really named so, and all that have or provide the name. */
  private record Bearers(List<CudfPackage> versions, List<Supply> supplies) {}

  private static final Bearers NONE = new Bearers(List.of(), List.of());

  final List<CudfPackage> packages = new ArrayList<>();
  private final List<CudfPackage> kept = new ArrayList<>();
  List<Constraint> install = List.of();
  List<Constraint> remove = List.of();
  List<Constraint> upgrade = List.of();

  /** The properties whose values each package keeps. */
  private final List<String> measured;

  private final Map<String, Bearers> byName = new HashMap<>();

  CudfDocument(List<String> measured) {
    this.measured = measured;
  }

  /** Adds a package; false if there is one of that name and version already. */
  boolean add(CudfPackage added) {
    Bearers bearers = bearersOf(added.name);
    for (CudfPackage other : bearers.versions()) {
      if (other.version == added.version) {
        return false;
      }
    }
    packages.add(added);
    bearers.versions().add(added);
    bearers.supplies().add(new Supply(added, added.version));
    added.versions = bearers.versions();
    for (Constraint feature : added.provides) {
      bearersOf(feature.name()).supplies().add(new Supply(added, feature.version()));
    }
    if (added.installed && added.keep != CudfPackage.Keep.NONE) {
      kept.add(added);
    }
    return true;
  }

  /** Returns every way to have a name: as a package's own, or provided. */
  List<Supply> suppliesOf(String name) {
    return byName.getOrDefault(name, NONE).supplies();
  }

  /** Returns the packages that meet any of some constraints, perhaps more than once. */
  List<CudfPackage> meeting(List<Constraint> alternatives) {
    List<CudfPackage> meeting = new ArrayList<>();
    for (Constraint constraint : alternatives) {
      for (Supply supply : suppliesOf(constraint.name())) {
        if (constraint.admits(supply.version())) {
          meeting.add(supply.supplier());
        }
      }
    }
    return meeting;
  }

  /** Returns the sets of which a solution must have a member each, by request or by keep flag. */
  List<List<CudfPackage>> items() {
    List<List<CudfPackage>> demands = new ArrayList<>();
    List<Constraint> wanted = new ArrayList<>(install);
    wanted.addAll(upgrade);
    for (CudfPackage installed : kept) {
      switch (installed.keep) {
        case VERSION -> demands.add(List.of(installed));
        case PACKAGE -> demands.add(installed.versions);
        case FEATURE -> wanted.addAll(installed.provides);
        case NONE -> {}
      }
    }
    for (Constraint constraint : wanted) {
      demands.add(meeting(List.of(constraint)));
    }
    return demands;
  }

  Property.Value valueOf(String property, CudfPackage owner) {
    return owner.measured[measured.indexOf(property)];
  }

  private Bearers bearersOf(String name) {
    Bearers bearers = byName.get(name);
    if (bearers == null) {
      bearers = new Bearers(new ArrayList<>(1), new ArrayList<>(1));
      byName.put(name, bearers);
    }
    return bearers;
  }
}
