package org.upgradeplan.explain;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.model.Summary;

/** Plans again with other requests or policies, on the same system and within the same budget. */
public interface Replanner {
  /**
   * A checked plan, reduced to what a fix needs.
   *
   * @param unmet the {@link Wish#key} of each request that it does not meet
   */
  record Trial(Set<String> unmet, Summary summary) {}

  /** What to plan instead. */
  record Variant(Request request, Policy policy) {}

  /** Returns the plan of each variant, in order; empty where none was proven optimal. */
  List<Optional<Trial>> replan(List<Variant> variants);
}
