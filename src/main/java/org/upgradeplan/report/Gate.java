package org.upgradeplan.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Plan;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;

/** The kinds of thing for which a plan is to fail a check, though it is a good plan. */
public final class Gate {
  /** The exit status of a plan that has one of them. */
  public static final int TRIPPED = 4;

  /** Every kind: three of change, and those of {@link Attention}. */
  public static final List<String> KINDS = kinds();

  private final List<String> kinds;

  public Gate(List<String> kinds) {
    for (String kind : kinds) {
      if (!KINDS.contains(kind)) {
        throw new InputException(
            "--fail-on takes "
                + Labels.list(KINDS, KINDS.size(), "or")
                + ", not "
                + Printable.excerpt(kind));
      }
    }
    this.kinds = List.copyOf(kinds);
  }

  /**
   * Returns the kinds that a plan has.
   *
   * @param hasSecuritySource without one, nothing shows that there is no security update
   */
  public List<String> trippedBy(Plan plan, boolean hasSecuritySource) {
    if (kinds.isEmpty()) {
      return List.of();
    }
    Set<String> present = new HashSet<>(hasSecuritySource ? Set.of() : Set.of("security"));
    for (Action action : plan.changes()) {
      present.add("change");
      present.add(
          Prose.isSecurity(action)
              ? "security"
              : action.kind() == Action.Kind.REMOVE ? "removal" : "change");
    }
    plan.attention().forEach(entry -> present.add(Labels.of(entry.kind())));
    return kinds.stream().distinct().filter(present::contains).toList();
  }

  /** An unmet request or a missing proof says more, and keeps its own status. */
  public static int exitStatus(int ofPlan, boolean isTripped) {
    return ofPlan == 0 && isTripped ? TRIPPED : ofPlan;
  }

  private static List<String> kinds() {
    List<String> kinds = new ArrayList<>(List.of("change", "security", "removal"));
    for (Attention.Kind kind : Attention.Kind.values()) {
      kinds.add(Labels.of(kind));
    }
    return List.copyOf(kinds);
  }
}
