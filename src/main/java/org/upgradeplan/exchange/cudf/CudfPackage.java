package org.upgradeplan.exchange.cudf;

import java.util.List;

/** One package stanza. The reader fills it in, and nothing changes it after that. */
final class CudfPackage {
  /** What a solution must keep of an installed package. */
  enum Keep {
    NONE,
    VERSION,
    PACKAGE,
    FEATURE
  }

  /** The stanza's position among the packages, from 0. */
  final int index;

  String name = "";
  long version;
  boolean installed;
  Keep keep = Keep.NONE;

  /** All packages of this name, this one included. */
  List<CudfPackage> versions = List.of();

  /** Groups of alternatives, of which each must be met. */
  List<List<Constraint>> depends = List.of();

  List<List<Constraint>> recommends = List.of();
  List<Constraint> conflicts = List.of();
  List<Constraint> provides = List.of();

  /** The values of the properties that the criteria name, in the order given to the reader. */
  final Property.Value[] measured;

  CudfPackage(int index, int measuredProperties) {
    this.index = index;
    measured = new Property.Value[measuredProperties];
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
