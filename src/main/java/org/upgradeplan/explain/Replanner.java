package org.upgradeplan.explain;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.model.Summary;

/** Plans again with another request or policy, on the same system and within the same budget. */
public interface Replanner {
  /**
   * A checked plan, reduced to what a fix needs.
   *
   * @param unmet the {@link Wish#key} of each request that it does not meet
   */
  record Trial(Set<String> unmet, Summary summary) {}

  /** Returns the plan, or null if none was proven optimal. */
  @Nullable Trial replan(Request request, Policy policy);
}
