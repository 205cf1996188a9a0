package org.upgradeplan.bmo;

/** What a search found, and how much of it is proven. */
public sealed interface Outcome {
  /**
   * No model is better.
   *
   * @param model the best model
   */
  record Optimal(Model model) implements Outcome {}

  /**
   * The budget ran out after a model was found.
   *
   * @param model the best model so far; it meets every hard clause
   * @param provenLevels how many of the first levels are known to be best
   */
  record Feasible(Model model, int provenLevels) implements Outcome {}

  /** The hard clauses have no model. */
  record Infeasible() implements Outcome {}

  /** The budget ran out before any model: not a proof of anything. */
  record Unknown() implements Outcome {}
}
