package org.upgradeplan.exchange.cudf;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.exchange.cudf.CudfCriterion.Measure;
import org.upgradeplan.exchange.cudf.CudfDocument.Supply;
import org.upgradeplan.exchange.cudf.Property.Value;

/** A set of packages, judged by the document alone: it reads no clause and knows of no slice. */
final class CudfSolution {
  private final CudfDocument document;
  private final BitSet chosen;

  /** Takes the packages by their index. */
  CudfSolution(CudfDocument document, BitSet chosen) {
    this.document = document;
    this.chosen = chosen;
  }

  /** Returns the first rule that it breaks, in words, or null if it is a solution. */
  @Nullable String fault() {
    for (CudfPackage owner : document.packages) {
      if (has(owner) && unmet(owner.depends) > 0) {
        return "a dependency of " + owner + " is not met";
      } else if (has(owner) && hasAnyBut(owner, document.meeting(owner.conflicts))) {
        return owner + " is in conflict";
      }
    }
    for (List<CudfPackage> demand : document.items()) {
      if (!hasAny(demand)) {
        return "none of " + demand + " is installed";
      }
    }
    for (Constraint upgrade : document.upgrade) {
      if (!isUpgraded(upgrade.name())) {
        return upgrade.name() + " is not upgraded to one version";
      }
    }
    return hasAny(document.meeting(document.remove)) ? "a removal is not carried out" : null;
  }

  long valueOf(CudfCriterion criterion) {
    long value = 0;
    Set<List<Value>> pairs = new HashSet<>();
    Set<Value> clusters = new HashSet<>();
    for (CudfPackage candidate : document.packages) {
      if (!isIn(criterion.set(), candidate)) {
        continue;
      }
      value += criterion.weightOf(candidate, document);
      if (criterion.measure() == Measure.UNSAT_RECOMMENDS) {
        value += unmet(candidate.recommends);
      } else if (criterion.measure() == Measure.ALIGNED) {
        Value cluster = document.valueOf(criterion.properties().get(0), candidate);
        clusters.add(cluster);
        pairs.add(List.of(cluster, document.valueOf(criterion.properties().get(1), candidate)));
      }
    }
    return value + pairs.size() - clusters.size();
  }

  /** Returns a stanza for each package, in the document's order. */
  String stanzas() {
    StringBuilder text = new StringBuilder();
    for (CudfPackage member : document.packages) {
      if (has(member)) {
        text.append("package: ").append(member.name).append("\nversion: ").append(member.version);
        text.append("\ninstalled: true\n\n");
      }
    }
    return text.toString();
  }

  private boolean isIn(PackageSet set, CudfPackage candidate) {
    if (has(candidate)) {
      return set.takesPresent(candidate, document);
    }
    List<CudfPackage> absences = set.absencesTaking(candidate);
    return !absences.isEmpty() && !hasAny(absences);
  }

  private boolean isUpgraded(String name) {
    Set<Long> versions = new HashSet<>();
    List<Supply> supplies = document.suppliesOf(name);
    for (Supply supply : supplies) {
      if (has(supply.supplier())) {
        versions.add(supply.version());
      }
    }
    if (versions.size() != 1 || versions.contains(Constraint.EVERY_VERSION)) {
      return false;
    }
    Constraint newer = new Constraint(name, Constraint.GREATER, versions.iterator().next());
    for (Supply supply : supplies) {
      if (supply.supplier().installed && newer.admits(supply.version())) {
        return false;
      }
    }
    return true;
  }

  private int unmet(List<List<Constraint>> groups) {
    int unmet = 0;
    for (List<Constraint> group : groups) {
      unmet += hasAny(document.meeting(group)) ? 0 : 1;
    }
    return unmet;
  }

  private boolean hasAny(List<CudfPackage> packages) {
    return hasAnyBut(null, packages);
  }

  private boolean hasAnyBut(@Nullable CudfPackage exempt, List<CudfPackage> packages) {
    for (CudfPackage candidate : packages) {
      if (candidate != exempt && has(candidate)) {
        return true;
      }
    }
    return false;
  }

  private boolean has(CudfPackage candidate) {
    return chosen.get(candidate.index);
  }
}
