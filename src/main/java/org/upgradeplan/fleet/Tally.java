package org.upgradeplan.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts hosts by some key. It keeps a few names for each key, and only so many keys. */
final class Tally {
  private static final int MOST_KEYS = 10_000;
  private static final int EXAMPLES = 5;

  /** The hosts that share a key. */
  static final class Group {
    final String key;
    final String description;
    final List<String> examples = new ArrayList<>();
    int hosts;

    Group(String key, String description) {
      this.key = key;
      this.description = description;
    }

    String names() {
      return String.join(", ", examples) + (hosts > examples.size() ? ", ..." : "");
    }
  }

  private final Map<String, Group> groups = new LinkedHashMap<>();

  void add(String key, String description, String host) {
    boolean fits = groups.size() < MOST_KEYS || groups.containsKey(key);
    Group group =
        groups.computeIfAbsent(
            fits ? key : "other", k -> new Group(k, fits ? description : "various"));
    group.hosts++;
    if (group.examples.size() < EXAMPLES) {
      group.examples.add(host);
    }
  }

  List<Group> largestFirst() {
    return groups.values().stream().sorted(Comparator.comparingInt(group -> -group.hosts)).toList();
  }
}
