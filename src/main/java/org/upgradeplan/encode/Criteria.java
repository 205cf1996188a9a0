package org.upgradeplan.encode;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Words;

/** Reads {@code --criteria}: a preset, or a user's own list. */
public final class Criteria {
  /** The names of the presets. */
  public static final List<String> PRESETS =
      List.of("paper", "minimal", "apt", "upgrade", "full-upgrade");

  private Criteria() {}

  /** Returns the levels for a request, most important first. */
  static List<Criterion> of(Request request, Policy policy, boolean opensOtherVersions) {
    String chosen = policy.criteria();
    if (chosen.isEmpty()) {
      chosen =
          request.has(Request.Goal.FULL_UPGRADE)
              ? "full-upgrade"
              : request.has(Request.Goal.UPGRADE) ? "upgrade" : "minimal";
    }
    List<Criterion> levels = parse(chosen);
    if (PRESETS.contains(chosen)) {
      int at = 0;
      while (levels.get(at) != Criterion.LATER_ALTERNATIVES
          && levels.get(at) != Criterion.CHANGED) {
        at++;
      }
      if (policy.has(Policy.Option.INSTALL_RECOMMENDS)) {
        levels.add(at, Criterion.UNMET_RECOMMENDS);
      }
      if (opensOtherVersions) {
        levels.add(at, Criterion.OFF_CANDIDATE);
      }
    }
    return levels;
  }

  /** Returns the levels of a preset or a list, with {@code unmet} in front. */
  public static List<Criterion> parse(String text) {
    String list =
        switch (text) {
          case "paper" -> "removed,changed";
          case "minimal" -> "removed,changed,removed-manual,later-alternatives";
          case "apt" -> "removed-manual,removed,later-alternatives,changed";
          case "upgrade" -> "outdated,later-alternatives,changed";
          case "full-upgrade" ->
              "lost,outdated-manual,removed-manual,outdated,removed,later-alternatives,changed";
          default -> text;
        };
    Set<Criterion> levels = new LinkedHashSet<>(List.of(Criterion.UNMET));
    for (String name : Words.split(list, ',')) {
      levels.add(named(name));
    }
    return new ArrayList<>(levels);
  }

  private static Criterion named(String name) {
    List<String> known = new ArrayList<>();
    for (Criterion criterion : Criterion.values()) {
      if (criterion.label().equals(name)) {
        return criterion;
      }
      known.add(criterion.label());
    }
    throw new InputException(
        "unknown criterion "
            + Printable.excerpt(name)
            + "; give one preset ("
            + String.join(", ", PRESETS)
            + ") or a list of: "
            + String.join(", ", known));
  }
}
