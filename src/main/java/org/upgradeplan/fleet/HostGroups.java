package org.upgradeplan.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Counts hosts by some key. It keeps only so many keys. */
final class HostGroups {
  private static final int MOST_KEYS = 10_000;
  private static final int EXAMPLES = 5;

  /** The hosts that share a key. */
  static final class Group {
    final String key;
    final String description;
    final List<String> hosts = new ArrayList<>();

    /** For a plan: the scripts that carry it out, and its changes, one a line. */
    final Set<String> scripts = new TreeSet<>();

    String details = "";

    Group(String key, String description) {
      this.key = key;
      this.description = description;
    }

    List<String> examples() {
      return hosts.subList(0, Math.min(EXAMPLES, hosts.size()));
    }

    String names() {
      return String.join(", ", examples()) + (hosts.size() > EXAMPLES ? ", ..." : "");
    }
  }

  private final Map<List<String>, Group> groups = new LinkedHashMap<>();

  Group add(String key, String description, String host) {
    boolean fits = groups.size() < MOST_KEYS || groups.containsKey(List.of(key, description));
    Group group =
        groups.computeIfAbsent(
            fits ? List.of(key, description) : List.of("other", "various"),
            id -> new Group(id.get(0), id.get(1)));
    group.hosts.add(host);
    return group;
  }

  List<Group> largestFirst() {
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> -group.hosts.size()))
        .toList();
  }
}
