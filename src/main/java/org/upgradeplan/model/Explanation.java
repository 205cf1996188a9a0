package org.upgradeplan.model;

import java.util.List;

/**
 * Facts that cannot hold together.
 *
 * @param facts every fact, in the order of the chain from the request to the clash
 * @param steps the same for reading: like facts merged and long chains folded
 * @param minimal whether it is proven that no fact can be left out, dead ends aside
 */
public record Explanation(List<Fact> facts, List<String> steps, boolean minimal) {
  /** Copies the lists. */
  public Explanation {
    facts = List.copyOf(facts);
    steps = List.copyOf(steps);
  }

  /**
   * One fact.
   *
   * @param kind what sort of fact it is
   * @param subject the label of the package that it is about, or a name
   * @param version the version that it is about, or ""
   * @param relation the relation as written, or ""
   * @param text the fact as a clause
   */
  public record Fact(Kind kind, String subject, String version, String relation, String text) {}

  /** The sorts of fact. */
  public enum Kind {
    /** A request. */
    REQUESTED,
    /** Depends or Pre-Depends. */
    DEPENDS,
    /** Conflicts or Breaks. */
    CONFLICTS,
    /** Two packages ship one file, and neither Replaces the other. */
    OVERLAP,
    /** One version per package, and the Multi-Arch rule for its other architectures. */
    ONE_VERSION,
    /** A hold. */
    HELD,
    /** An installed Essential or Protected package stays. */
    ESSENTIAL,
    /** Removals are forbidden, of one package or of all. */
    NO_REMOVAL,
    /** Something that the plan achieves on a more important criterion. */
    PREFERRED,
    /** A dead end: nothing has or provides the name. */
    NO_SUCH_PACKAGE,
    /** A dead end: no version fits. */
    WRONG_VERSION,
    /** A dead end: no architecture fits. */
    WRONG_ARCHITECTURE,
    /** A dead end: a version fits, but pins or policy rule it out. */
    NOT_ALLOWED
  }
}
