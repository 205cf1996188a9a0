package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.index.IdMap;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;

/** Writes the clauses of one criterion: each false clause is one thing that it counts. */
final class SoftClauses {
  private static final int[] NO_CHOICE = {};

  final List<SoftClause> clauses = new ArrayList<>();
  final List<Reason> reasons = new ArrayList<>();

  private final Criterion criterion;
  private final Scope scope;
  private final Slice slice;
  private final Formula formula;
  private final Preferences preferences;
  private final IdMap<int[]> preferredByRelation = new IdMap<>();

  SoftClauses(Criterion criterion, Scope scope, Slice slice, Formula formula) {
    this.criterion = criterion;
    this.scope = scope;
    this.slice = slice;
    this.formula = formula;
    preferences = new Preferences(scope);
  }

  void write() {
    switch (criterion) {
      case UNMET -> writeWishes();
      case REMOVED, REMOVED_MANUAL, OUTDATED, OUTDATED_MANUAL, LOST -> writeInstalled();
      case CHANGED, NEW, OFF_CANDIDATE, DOWNLOAD_SIZE, LATER_ALTERNATIVES, UNMET_RECOMMENDS -> {
        for (PkgVersion version : slice.versions()) {
          if (!version.isInstalled()) {
            writeChange(version, slice.variable(version));
          }
        }
      }
    }
  }

  private void writeWishes() {
    for (Wish wish : scope.wishes()) {
      int[] literals = formula.anyOf(wish.versions());
      if (wish.kind() == Wish.Kind.REMOVE && literals.length == 0) {
        continue;
      }
      clauses.add(
          wish.kind() == Wish.Kind.REMOVE
              ? SoftClause.of(-formula.gate(literals))
              : SoftClause.of(literals));
      reasons.add(new Reason.Requested(wish));
    }
  }

  private void writeInstalled() {
    boolean onlyManual = criterion != Criterion.REMOVED && criterion != Criterion.OUTDATED;
    for (PkgVersion installed : scope.universe().installed().versions()) {
      Pkg pkg = installed.pkg();
      if (onlyManual && !pkg.countsAsManual()) {
        continue;
      }
      PkgVersion update = scope.dueUpdate(pkg);
      if (criterion == Criterion.REMOVED || criterion == Criterion.REMOVED_MANUAL) {
        add(pkg, 1, formula.anyOf(pkg.versions()));
      } else if (criterion != Criterion.LOST && update != null) {
        add(pkg, 1, formula.anyOf(List.of(update)));
      } else if (criterion == Criterion.LOST
          && pkg.candidate() != null
          && pkg.candidate().isDownloadable()) {
        add(pkg, 1, formula.anyOf(itselfOrSuccessors(pkg)));
      }
    }
    for (PkgVersion essential :
        criterion == Criterion.LOST ? scope.missingEssentials() : List.<PkgVersion>of()) {
      add(essential.pkg(), 1, formula.anyOf(List.of(essential)));
    }
  }

  /**
   * A successor counts only if something reaches it; otherwise slicing would change the optimum.
   */
  private List<PkgVersion> itselfOrSuccessors(Pkg pkg) {
    List<PkgVersion> versions = new ArrayList<>(pkg.versions());
    for (PkgVersion standIn : Wishes.standIns(scope.universe(), pkg.name(), pkg.architecture())) {
      if (slice.isReached(standIn) && standIn.replaces(pkg)) {
        versions.add(standIn);
      }
    }
    return versions;
  }

  private void writeChange(PkgVersion version, int variable) {
    Pkg pkg = version.pkg();
    if (criterion == Criterion.LATER_ALTERNATIVES) {
      for (Relation need : version.needs()) {
        int[] preferred = preferred(need);
        if (preferred.length > 0) {
          add(pkg, 1, Formula.implies(variable, preferred));
        }
      }
    } else if (criterion == Criterion.UNMET_RECOMMENDS) {
      for (Relation recommendation : preferences.recommends(version)) {
        if (preferences.counts(version, recommendation)) {
          add(pkg, 1, Formula.implies(variable, formula.anyOf(recommendation)));
        }
      }
    } else if (criterion == Criterion.DOWNLOAD_SIZE) {
      add(pkg, (version.size() + 1023) / 1024, -variable);
    } else if (criterion == Criterion.CHANGED
        || (criterion == Criterion.NEW ? pkg.installed() == null : !version.isCandidate())) {
      add(pkg, 1, -variable);
    }
  }

  /** Returns the targets that cost nothing, or none if that is all of them. */
  private int[] preferred(Relation need) {
    int[] literals = preferredByRelation.get(need.id());
    if (literals == null) {
      literals =
          formula.anyOf(need).length <= 1
                  && need.targets().size() == 1
                  && need.targets().get(0).size() <= Formula.WIDE
              ? NO_CHOICE
              : firstOrPresent(need);
      preferredByRelation.put(need.id(), literals);
    }
    return literals;
  }

  private int[] firstOrPresent(Relation need) {
    List<PkgVersion> first = preferences.firstChoice(need);
    if (first.isEmpty()) {
      return NO_CHOICE;
    }
    Set<PkgVersion> free = new LinkedHashSet<>(first);
    boolean anyCosts = false;
    for (PkgVersion target : need.targetVersions()) {
      if (target.pkg().installed() != null) {
        free.add(target);
      }
      anyCosts |= slice.variable(target) != 0 && !free.contains(target);
    }
    return anyCosts ? formula.narrowed(formula.anyOf(new ArrayList<>(free))) : NO_CHOICE;
  }

  private void add(Pkg pkg, long weight, int... literals) {
    clauses.add(SoftClause.weighted(weight, literals));
    reasons.add(new Reason.Counted(criterion, pkg));
  }
}
