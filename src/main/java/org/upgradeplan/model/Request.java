package org.upgradeplan.model;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What to change, and what to ask about the plan. A glob, an anchored regular expression, one of
 * apt's patterns or {@code @FILE} may stand for names. As in apt, a final {@code -} or {@code +}
 * turns an item to install or remove into the other.
 *
 * @param install each {@code name[:arch][=version|/suite]}, or the path of a .deb
 * @param remove each {@code name[:arch]}
 * @param goals changes to the whole system
 * @param keep each {@code name[:arch]} that must not be removed
 * @param hold each {@code name[:arch]} to treat as held, installed or absent
 * @param why packages whose fate is to be explained
 * @param whyNot packages that one might have expected to be installed, upgraded or kept
 * @param aim a past state to return to, or a report whose findings to fix; null for neither
 */
public record Request(
    List<String> install,
    List<String> remove,
    Set<Goal> goals,
    List<String> keep,
    List<String> hold,
    List<String> why,
    List<String> whyNot,
    @Nullable Aim aim) {
  /** Starts an item of {@link #install} that is a dependency to meet. */
  public static final String DEPENDS = "Depends: ";

  /** Starts an item of {@link #remove} that is a conflict to respect. */
  public static final String CONFLICTS = "Conflicts: ";

  /**
   * Starts an item of {@link #install} that is a source package whose build relations are to be
   * met: {@code name[=version|/suite]}, or the path of its folder or its .dsc.
   */
  public static final String SOURCE = "Source: ";

  /** A change to the whole system. */
  public enum Goal {
    /** Move to the candidates, adding packages but removing none. */
    UPGRADE,
    /** Move to the candidates, adding and removing as needed. */
    FULL_UPGRADE,
    /** Apply every security update, and change as little else as possible. */
    SECURITY,
    /** Remove the automatic packages that nothing needs after the rest of the plan. */
    AUTOREMOVE
  }

  /** Sorts the packages and drops repeats, so that their order cannot affect a plan. */
  public Request {
    install = List.copyOf(new TreeSet<>(install));
    remove = List.copyOf(new TreeSet<>(remove));
    goals = Set.copyOf(goals);
    keep = List.copyOf(new TreeSet<>(keep));
    hold = List.copyOf(new TreeSet<>(hold));
    why = List.copyOf(why);
    whyNot = List.copyOf(whyNot);
  }

  /** Returns a request for nothing but a consistent system. */
  public static Request empty() {
    return new Request(
        List.of(), List.of(), Set.of(), List.of(), List.of(), List.of(), List.of(), null);
  }

  /** Returns a request to install packages. */
  public static Request toInstall(String... packages) {
    return empty().withInstall(List.of(packages));
  }

  /** Returns a copy that installs exactly these. */
  public Request withInstall(List<String> install) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy that removes exactly these. */
  public Request withRemove(List<String> remove) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy that keeps exactly these from being removed. */
  public Request withKeep(List<String> keep) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy that treats exactly these as held, besides those that dpkg holds. */
  public Request withHold(List<String> hold) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy with this aim. */
  public Request withAim(Aim aim) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy with one more goal. */
  public Request with(Goal goal) {
    Set<Goal> more = EnumSet.of(goal);
    more.addAll(goals);
    return new Request(install, remove, more, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy without a goal. */
  public Request without(Goal goal) {
    Set<Goal> fewer = new HashSet<>(goals);
    fewer.remove(goal);
    return new Request(install, remove, fewer, keep, hold, why, whyNot, aim);
  }

  /** Returns a copy that asks exactly these questions. */
  public Request withQuestions(List<String> why, List<String> whyNot) {
    return new Request(install, remove, goals, keep, hold, why, whyNot, aim);
  }

  /** Returns whether a goal is asked for. */
  public boolean has(Goal goal) {
    return goals.contains(goal);
  }

  /** Returns whether every installed package is to move to its candidate. */
  public boolean upgradesAll() {
    return has(Goal.UPGRADE) || has(Goal.FULL_UPGRADE);
  }

  /** Returns whether an item of {@link #install} is a file rather than a package name. */
  public static boolean isFile(String item) {
    return (item.endsWith(".deb") && !item.startsWith(SOURCE))
        || item.startsWith("/")
        || item.startsWith("./")
        || item.startsWith("../");
  }
}
