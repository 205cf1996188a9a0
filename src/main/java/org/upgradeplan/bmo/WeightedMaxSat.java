package org.upgradeplan.bmo;

/** {@code maxsat}: the whole problem as one weighted partial MaxSAT problem. */
final class WeightedMaxSat implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    budget.spendOn("minimising the weighted sum");
    Subproblem maxSat = Subproblem.maxSat(problem, Weights.of(problem));
    return Incumbent.outcomeOf(problem, best -> Minimiser.MAXSAT.minimise(maxSat, best, budget));
  }
}
