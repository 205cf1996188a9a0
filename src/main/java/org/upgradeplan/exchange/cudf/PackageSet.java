package org.upgradeplan.exchange.cudf;

import java.util.List;

/** The set of packages that a criterion measures. Each compares a solution with the document. */
enum PackageSet {
  /** In the solution. */
  SOLUTION,
  /** Installed or in the solution, but not both. */
  CHANGED,
  /** In the solution, with no version of its name installed. */
  NEW,
  /** Installed, with no version of its name in the solution. */
  REMOVED,
  /** In the solution, and above every installed version of its name, of which there is one. */
  UP,
  /** Likewise, below. */
  DOWN,
  /** In the solution, and named by the request to install. */
  INSTALLREQUEST,
  /** In the solution, and named by the request to upgrade. */
  UPGRADEREQUEST,
  /** Either of the last two. */
  REQUEST;

  /** Returns whether a package is in the set when it is in the solution. */
  boolean takesPresent(CudfPackage candidate, CudfDocument document) {
    return switch (this) {
      case SOLUTION -> true;
      case CHANGED -> !candidate.installed;
      case NEW -> ordersToInstalled(candidate) == 0;
      case REMOVED -> false;
      case UP -> ordersToInstalled(candidate) == Constraint.GREATER;
      case DOWN -> ordersToInstalled(candidate) == Constraint.LESS;
      case INSTALLREQUEST -> isNamed(candidate, document.install);
      case UPGRADEREQUEST -> isNamed(candidate, document.upgrade);
      case REQUEST -> isNamed(candidate, document.install) || isNamed(candidate, document.upgrade);
    };
  }

  /** Returns the packages whose absence, all together, puts a package in the set; perhaps none. */
  List<CudfPackage> absencesTaking(CudfPackage candidate) {
    if (candidate.installed && this == CHANGED) {
      return List.of(candidate);
    }
    return candidate.installed && this == REMOVED ? candidate.versions : List.of();
  }

  private static int ordersToInstalled(CudfPackage candidate) {
    int orders = 0;
    for (CudfPackage other : candidate.versions) {
      orders |= other.installed ? Constraint.order(candidate.version, other.version) : 0;
    }
    return orders;
  }

  private static boolean isNamed(CudfPackage candidate, List<Constraint> request) {
    return request.stream()
        .anyMatch(item -> item.name().equals(candidate.name) && item.admits(candidate.version));
  }
}
