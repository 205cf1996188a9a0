package org.upgradeplan.explain;

import org.jspecify.annotations.Nullable;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.request.ResolvedRequest;

/**
 * How much of a root cause a fact is. A relation only passes a cause on, and so does a package that
 * is itself waiting for an upgrade.
 */
enum Blame {
  NONE,
  /** Something would be lost, but it may be a victim of what lies further on. */
  SACRIFICE,
  /** A package must stay, and has no newer version to move to. */
  STUCK,
  /** A dependency that nothing on offer meets. */
  DEAD_END,
  REQUEST,
  HOLD;

  static Blame of(Reason fact, ResolvedRequest request) {
    return fact.accept(
        new Reason.Visitor<>() {
          @Override
          public Blame depends(Reason.Depends depends) {

            return request.isOnOffer(depends.relation()) ? NONE : DEAD_END;
          }

          @Override
          public Blame conflicts(Reason.Conflicts conflicts) {
            return NONE;
          }

          @Override
          public Blame oneVersion(Reason.OneVersion oneVersion) {
            return NONE;
          }

          @Override
          public Blame stays(Reason.Stays stays) {
            return ofStaying(stays.pkg());
          }

          @Override
          public Blame held(Reason.Held held) {
            return HOLD;
          }

          @Override
          public Blame requested(Reason.Requested requested) {
            return REQUEST;
          }

          @Override
          public Blame supposed(Reason.Supposed supposed) {
            return NONE;
          }

          @Override
          public Blame counted(Reason.Counted counted) {
            return counted.demandsPresence() ? ofStaying(counted.pkg()) : SACRIFICE;
          }

          @Override
          public Blame definition() {
            return NONE;
          }
        });
  }

  /** Returns the package whose presence a fact demands, or null if it is about no one package. */
  static @Nullable Pkg stayingPackage(Reason fact) {
    if (fact instanceof Reason.Stays stays) {
      return stays.pkg();
    }
    return fact instanceof Reason.Counted counted && counted.demandsPresence()
        ? counted.pkg()
        : null;
  }

  boolean exceeds(Blame other) {
    return compareTo(other) > 0;
  }

  private static Blame ofStaying(Pkg pkg) {
    return pkg.installed() != null && pkg.update() == null ? STUCK : SACRIFICE;
  }
}
