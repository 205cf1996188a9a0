package org.upgradeplan.index;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.upgradeplan.apt.Origin;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.PackageStanza;
import org.upgradeplan.debian.RelationScanner;
import org.upgradeplan.table.PackageList;

/** Searches all names of a universe, for messages about one that is not there. */
public final class Names {
  private static final int MOST_SUGGESTIONS = 3;

  private Names() {}

  /** Returns whether any stanza has the name in a relation. */
  public static boolean isMentioned(Universe universe, String name) {
    AtomicBoolean found = new AtomicBoolean();
    for (PackageList packageList : universe.packageLists()) {
      packageList.table().forEach(stanza -> found.compareAndSet(false, mentions(stanza, name)));
    }
    return found.get();
  }

  /** Returns the architectures, not this system's, for which some list has the name; sorted. */
  public static List<String> otherArchitectures(Universe universe, String name) {
    Set<String> others = new TreeSet<>();
    for (PackageList list : universe.system().lists()) {
      for (PackageStanza stanza : list.table().named(name)) {
        others.add(stanza.get(Field.ARCHITECTURE));
      }
    }
    others.removeAll(universe.system().architectures());
    others.remove("all");
    return List.copyOf(others);
  }

  /** Returns the real names closest to a mistyped one, best first. */
  public static List<String> nearest(Universe universe, String name) {
    int limit = Math.min(3, 1 + name.length() / 5);
    SortedMap<Integer, SortedSet<String>> byDistance = new TreeMap<>();
    for (String real : universe.allNames()) {
      int distance =
          Math.abs(real.length() - name.length()) > limit ? limit + 1 : distance(name, real);
      if (distance > limit && name.length() > 3 && real.startsWith(name)) {
        distance = limit + real.length();
      } else if (distance > limit) {
        continue;
      }
      byDistance.computeIfAbsent(distance, d -> new TreeSet<>()).add(real);
    }
    return byDistance.values().stream()
        .flatMap(Set::stream)
        .filter(real -> !real.equals(name) && !universe.name(real).packages().isEmpty())
        .limit(MOST_SUGGESTIONS)
        .toList();
  }

  /** Returns a clause that lists the known suites, to end a message with. */
  public static String suiteHint(List<PackageList> packageLists) {
    Set<String> suites = new LinkedHashSet<>();
    for (PackageList packageList : packageLists) {
      if (packageList.origin().kind() == Origin.Kind.LIST
          && !packageList.origin().release().name().isEmpty()) {
        suites.add(packageList.origin().release().name());
      }
    }
    return suites.isEmpty() ? "" : ", which have " + String.join(", ", suites);
  }

  private static boolean mentions(PackageStanza stanza, String name) {
    for (Field field : Field.RELATIONS) {
      RelationScanner scanner = new RelationScanner(stanza, field);
      while (scanner.advance()) {
        if (scanner.nameHash() == name.hashCode() && scanner.alternative().name().equals(name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[] twoAbove = new int[b.length() + 1];
    int[] above = new int[b.length() + 1];
    Arrays.setAll(above, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int substitution = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(substitution, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
        }
      }
      twoAbove = above;
      above = row;
    }
    return above[b.length()];
  }
}
