package org.upgradeplan.fleet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Groups hosts by something that they share, such as a plan or a remark. */
final class HostGroups<K> {
  /** The hosts that share a key. */
  record Group<K>(K key, HostSet hosts) {}

  private final Map<K, HostSet> hostsByKey = new LinkedHashMap<>();
  private final int mostKeys;
  private final UnaryOperator<K> catchAll;

  /** Keeps every key. */
  HostGroups() {
    this(Integer.MAX_VALUE, key -> key);
  }

  /** Keeps only so many keys. The hosts of any other go under the {@code catchAll} for it. */
  HostGroups(int mostKeys, UnaryOperator<K> catchAll) {
    this.mostKeys = mostKeys;
    this.catchAll = catchAll;
  }

  void add(K key, int host) {
    boolean fits = hostsByKey.size() < mostKeys || hostsByKey.containsKey(key);
    hostsByKey.computeIfAbsent(fits ? key : catchAll.apply(key), absent -> new HostSet()).add(host);
  }

  List<Group<K>> largestFirst() {
    return hostsByKey.entrySet().stream()
        .map(entry -> new Group<>(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingInt(group -> -group.hosts().size()))
        .toList();
  }

  /** Returns the groups in the order of their keys, and of like keys the largest first. */
  List<Group<K>> sortedBy(Comparator<K> order) {
    return largestFirst().stream().sorted(Comparator.comparing(Group::key, order)).toList();
  }
}
