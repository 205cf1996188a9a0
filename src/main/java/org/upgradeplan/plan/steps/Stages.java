package org.upgradeplan.plan.steps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.upgradeplan.model.Action;

/**
 * Joins a plan's steps into a few stages. The steps keep their order, so every stage leaves a valid
 * system too.
 */
public final class Stages {
  private final List<List<Action>> steps;

  /** The numbers of the steps that a stage starts at, and last the number of steps. */
  private final NavigableSet<Integer> cuts = new TreeSet<>();

  private Stages(List<List<Action>> steps) {
    this.steps = steps;
    cuts.addAll(List.of(0, steps.size()));
  }

  /**
   * Returns at most {@code most} stages, unless overlaps need more.
   *
   * @param overlapping for each new package that takes a file over unknown to apt, the packages
   *     that must have given it up
   * @param apart the packages that are to change in a stage of their own where that is possible
   */
  public static List<List<Action>> join(
      List<List<Action>> steps,
      int most,
      Map<String, List<String>> overlapping,
      Set<String> apart) {
    Stages stages = new Stages(steps);
    stages.separate(overlapping);
    int lastFix = -1;
    List<List<Integer>> wished = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      for (Action action : steps.get(step)) {
        lastFix = action.download() != null && action.download().security() ? step : lastFix;
        if (apart.contains(action.label())) {
          wished.add(List.of(step, step + 1));
        }
      }
    }
    wished.add(0, List.of(lastFix + 1));
    for (List<Integer> more : wished) {
      if (stages.count() + more.stream().filter(cut -> !stages.cuts.contains(cut)).count()
          <= most) {
        stages.cuts.addAll(more);
      }
    }
    while (stages.count() < Math.min(most, steps.size())) {
      stages.halveLargest();
    }
    return stages.cuts.headSet(steps.size()).stream().map(stages::startingAt).toList();
  }

  private int count() {
    return cuts.size() - 1;
  }

  private void separate(Map<String, List<String>> overlapping) {
    Set<String> inStage = new HashSet<>();
    for (int step = 0; step < steps.size(); step++) {
      List<String> labels = steps.get(step).stream().map(Action::label).toList();
      if (labels.stream()
          .anyMatch(
              label ->
                  !Collections.disjoint(inStage, overlapping.getOrDefault(label, List.of())))) {
        cuts.add(step);
        inStage.clear();
      }
      inStage.addAll(labels);
    }
  }

  private void halveLargest() {
    int start =
        cuts.headSet(steps.size()).stream()
            .filter(cut -> !cuts.contains(cut + 1))
            .max(Comparator.comparingInt(cut -> startingAt(cut).size()))
            .orElseThrow();
    int half = startingAt(start).size() / 2;
    int cut = start + 1;
    for (int changes = steps.get(start).size(); changes < half && !cuts.contains(cut + 1); cut++) {
      changes += steps.get(cut).size();
    }
    cuts.add(cut);
  }

  private List<Action> startingAt(int cut) {
    return steps.subList(cut, requireNonNull(cuts.higher(cut))).stream()
        .flatMap(List::stream)
        .toList();
  }
}
