package org.upgradeplan.request;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.TextPattern;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.Universe;
import org.upgradeplan.text.Printable;

/**
 * Expands what stands for several packages: a glob, an anchored regular expression, or a pattern.
 */
final class Selector {
  private final Universe universe;
  private @Nullable SortedSet<String> names;

  Selector(Universe universe) {
    this.universe = universe;
  }

  static boolean isPattern(String text) {
    return isAptPattern(text) || isRegex(withoutArchitecture(text)) || text.contains("*");
  }

  /** Returns whether the text is in the language of apt-patterns(7), which has its own = and /. */
  static boolean isAptPattern(String text) {
    return text.startsWith("?") || text.startsWith("~");
  }

  /** Returns the matching packages in order. A pattern that matches none is a mistake. */
  List<Pkg> select(String text) {
    List<Pkg> packages =
        isAptPattern(text)
            ? universe.allPackages().stream().filter(AptPattern.parse(text, universe)).toList()
            : byName(text);
    // ?obsolete and its like rightly match nothing on a tidy system.
    if (packages.isEmpty() && !isAptPattern(text)) {
      throw new InputException("no package matches " + Printable.excerpt(text));
    }
    return packages;
  }

  /** With no architecture given, a name stands for one package: the native one if there is one. */
  private List<Pkg> byName(String text) {
    String stem = withoutArchitecture(text);
    String architecture = text.substring(Math.min(text.length(), stem.length() + 1));
    TextPattern pattern =
        isRegex(stem) ? TextPattern.regex(stem, text) : TextPattern.of(stem, text);
    List<Pkg> packages = new ArrayList<>();
    for (String name : names()) {
      for (Pkg pkg : pattern.matches(name) ? universe.name(name).packages() : List.<Pkg>of()) {
        if (architecture.isEmpty()) {
          packages.add(pkg);
          break;
        } else if (AptPattern.hasArchitecture(pkg, architecture)) {
          packages.add(pkg);
        }
      }
    }
    return packages;
  }

  private SortedSet<String> names() {
    if (names == null) {
      SortedSet<String> all = new TreeSet<>();
      for (Catalog catalog : universe.catalogs()) {
        catalog.table().forEach(stanza -> all.add(stanza.name()));
      }
      names = all;
    }
    return names;
  }

  private static boolean isRegex(String text) {
    return text.startsWith("^") || text.endsWith("$");
  }

  private static String withoutArchitecture(String text) {
    int colon = text.lastIndexOf(':');
    return colon < 0 || text.indexOf(']', colon) >= 0 ? text : text.substring(0, colon);
  }
}
