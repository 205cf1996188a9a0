package org.upgradeplan.bmo;

import java.util.List;
import org.upgradeplan.bmo.engine.CoreGuided;
import org.upgradeplan.bmo.paper.IterativePseudoBoolean;
import org.upgradeplan.bmo.paper.OneObjective;
import org.upgradeplan.bmo.paper.Optimiser;
import org.upgradeplan.bmo.paper.RescaledMaxSat;

/** The algorithms by name. */
public final class Algorithms {
  /** The name of the default algorithm. */
  public static final String DEFAULT = "core";

  private Algorithms() {}

  /** Returns every name that {@link #named} takes, the default first. */
  public static List<String> names() {
    return List.of(DEFAULT, "rsc", "ipb", "maxsat", "pb");
  }

  /**
   * Returns the algorithm of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Algorithm named(String name) {
    return switch (name) {
      case DEFAULT -> new CoreGuided();
      case "rsc" -> new RescaledMaxSat(Optimiser.ENGINE);
      case "ipb" -> new IterativePseudoBoolean(Optimiser.ENGINE);
      case "maxsat" -> new OneObjective(Optimiser.ENGINE, false);
      case "pb" -> new OneObjective(Optimiser.ENGINE, true);
      default -> throw new IllegalArgumentException("no such algorithm: " + name);
    };
  }
}
