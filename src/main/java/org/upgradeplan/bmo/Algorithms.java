package org.upgradeplan.bmo;

import java.util.List;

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
      case "rsc" -> new RescaledMaxSat();
      case "ipb" -> new IterativePseudoBoolean();
      case "maxsat" -> new WeightedMaxSat();
      case "pb" -> new PseudoBoolean();
      default -> throw new IllegalArgumentException("no such algorithm: " + name);
    };
  }
}
