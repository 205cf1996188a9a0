package org.upgradeplan.criteria;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.PlanningTask;
import org.upgradeplan.encode.SoftClauses;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** One level that adds up several criteria, written {@code a+b}. */
final class Sum implements Criterion {
  private final List<Criterion> terms;

  Sum(List<Criterion> terms) {
    this.terms = terms;
  }

  static List<Criterion> termsOf(Criterion level) {
    return level instanceof Sum sum ? sum.terms : List.of(level);
  }

  @Override
  public String name() {
    StringJoiner name = new StringJoiner("+");
    for (Criterion term : terms) {
      name.add(term.name());
    }
    return name.toString();
  }

  @Override
  public void encode(SoftClauses clauses) {
    for (Criterion term : terms) {
      term.encode(clauses);
    }
  }

  @Override
  public long recount(PlanningTask task, Installation after) {
    long total = 0;
    for (Criterion term : terms) {
      total += term.recount(task, after);
    }
    return total;
  }

  @Override
  public String sacrifice(Pkg pkg) {
    StringJoiner words = new StringJoiner(", or ");
    for (Criterion term : terms) {
      words.add(term.sacrifice(pkg));
    }
    return words.toString();
  }

  @Override
  public List<PkgVersion> sliceAdditionsFor(PkgVersion version, PlanningTask task) {
    List<PkgVersion> additions = new ArrayList<>();
    for (Criterion term : terms) {
      additions.addAll(term.sliceAdditionsFor(version, task));
    }
    return additions;
  }

  @Override
  public boolean countsUndisturbed() {
    boolean counts = false;
    for (Criterion term : terms) {
      counts |= term.countsUndisturbed();
    }
    return counts;
  }
}
