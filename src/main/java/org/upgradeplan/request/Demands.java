package org.upgradeplan.request;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.model.Request;

/**
 * What a request asks, in packages and versions.
 *
 * @param wishes the items of the request, and one for each security update if those are a goal
 * @param kept the packages that may not be removed, each with the item that names it
 * @param held the packages that may not change, likewise
 * @param why the subjects of questions
 * @param notes how the items were read, such as what a pattern selects
 */
public record Demands(
    List<Wish> wishes,
    Set<Request.Goal> goals,
    Map<Pkg, String> kept,
    Map<Pkg, String> held,
    List<Wish> why,
    List<Wish> whyNot,
    List<String> notes,
    @Nullable TargetState target,
    @Nullable Flaws flaws) {
  /** Returns demands with no steering and no questions. */
  public static Demands of(List<Wish> wishes, Set<Request.Goal> goals) {
    return new Demands(
        wishes, goals, Map.of(), Map.of(), List.of(), List.of(), List.of(), null, null);
  }

  public Demands restoring(TargetState target) {
    return new Demands(wishes, goals, kept, held, why, whyNot, notes, target, flaws);
  }

  public Demands fixing(Flaws flaws) {
    List<Wish> more = new ArrayList<>(wishes);
    more.addAll(flaws.wishes());
    return new Demands(more, goals, kept, held, why, whyNot, notes, target, flaws);
  }

  public Demands with(Wish wish) {
    List<Wish> more = new ArrayList<>(wishes);
    more.add(wish);
    return new Demands(more, goals, kept, held, why, whyNot, notes, target, flaws);
  }

  /** Returns a copy without a wish. Security updates are asked for together, and go together. */
  public Demands without(Wish wish) {
    boolean isSecurity = wish.kind() == Wish.Kind.SECURITY;
    List<Wish> fewer = new ArrayList<>(wishes);
    fewer.removeIf(other -> other == wish || (isSecurity && other.kind() == Wish.Kind.SECURITY));
    Demands rest = new Demands(fewer, goals, kept, held, why, whyNot, notes, target, flaws);
    return isSecurity ? rest.without(Request.Goal.SECURITY) : rest;
  }

  public Demands with(Request.Goal goal) {
    Set<Request.Goal> more = new HashSet<>(goals);
    more.add(goal);
    return new Demands(wishes, more, kept, held, why, whyNot, notes, target, flaws);
  }

  public Demands without(Request.Goal goal) {
    Set<Request.Goal> fewer = new HashSet<>(goals);
    fewer.remove(goal);
    return new Demands(wishes, fewer, kept, held, why, whyNot, notes, target, flaws);
  }

  public Demands withoutKeeping(String item) {
    return new Demands(wishes, goals, except(kept, item), held, why, whyNot, notes, target, flaws);
  }

  public Demands withoutHolding(String item) {
    return new Demands(wishes, goals, kept, except(held, item), why, whyNot, notes, target, flaws);
  }

  private static Map<Pkg, String> except(Map<Pkg, String> packages, String item) {
    Map<Pkg, String> rest = new LinkedHashMap<>(packages);
    rest.values().removeIf(item::equals);
    return rest;
  }
}
