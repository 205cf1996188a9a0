package org.upgradeplan.exchange.cudf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The packages that an optimal solution can need: all versions of the installed names, what is
 * demanded, what a criterion rewards, and whatever these depend on or, if it counts, recommend.
 * Taking the others out of any solution leaves a solution that is no worse by any criterion.
 */
final class CudfSlice {
  private final List<CudfPackage> members = new ArrayList<>();

  /** For each package of the document, its position among the members from 1, or 0. */
  private final int[] numbers;

  CudfSlice(CudfDocument document, CudfCriteria criteria) {
    numbers = new int[document.packages.size()];
    for (List<CudfPackage> demand : document.items()) {
      addAll(demand);
    }
    for (CudfPackage candidate : document.packages) {
      if (candidate.installed) {
        addAll(candidate.versions);
      }
      for (CudfCriterion criterion : criteria.levels()) {
        if (criterion.rewards(candidate, document)) {
          addAll(List.of(candidate));
        }
      }
    }
    for (int i = 0; i < members.size(); i++) {
      CudfPackage member = members.get(i);
      follow(member.depends, document);
      for (CudfCriterion criterion : criteria.levels()) {
        if (criterion.wantsRecommendsOf(member, document)) {
          follow(member.recommends, document);
        }
      }
    }
  }

  List<CudfPackage> members() {
    return members;
  }

  /** Returns a member's position from 1, which is also its variable, or 0 for any other package. */
  int numberOf(CudfPackage candidate) {
    return numbers[candidate.index];
  }

  /** Returns the variables of those packages that are members, each once and in rising order. */
  int[] variablesOf(List<CudfPackage> packages) {
    int[] variables = new int[packages.size()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = numberOf(packages.get(i));
    }
    Arrays.sort(variables);
    int kept = 0;
    for (int variable : variables) {
      if (variable > (kept == 0 ? 0 : variables[kept - 1])) {
        variables[kept++] = variable;
      }
    }
    return Arrays.copyOf(variables, kept);
  }

  private void follow(List<List<Constraint>> groups, CudfDocument document) {
    for (List<Constraint> group : groups) {
      addAll(document.meeting(group));
    }
  }

  private void addAll(List<CudfPackage> packages) {
    for (CudfPackage added : packages) {
      if (numbers[added.index] == 0) {
        members.add(added);
        numbers[added.index] = members.size();
      }
    }
  }
}
