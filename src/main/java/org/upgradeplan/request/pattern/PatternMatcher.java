package org.upgradeplan.request.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.upgradeplan.apt.TextPattern;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.Universe;
import org.upgradeplan.text.Printable;

/**
 * Expands what stands for several packages: a glob, an anchored regular expression, or a pattern.
 */
public final class PatternMatcher {
  private final Universe universe;
  private final BooleanSupplier isLate;

  /** Thrown in place of a selection that is not complete. */
  public static final class TimeRanOut extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public PatternMatcher(Universe universe, BooleanSupplier isLate) {
    this.universe = universe;
    this.isLate = isLate;
  }

  public static boolean isPattern(String text) {
    return isAptPattern(text) || isRegex(withoutArchitecture(text)) || text.contains("*");
  }

  /** Returns whether the text is in the language of apt-patterns(7), which has its own = and /. */
  public static boolean isAptPattern(String text) {
    return text.startsWith("?") || text.startsWith("~");
  }

  /** Returns the matching packages in order. A pattern that matches none is a mistake. */
  public List<Pkg> select(String text) {
    TextPattern.requireShort(text, Printable.excerpt(text));
    List<Pkg> packages =
        isAptPattern(text)
            ? universe.allPackages().stream()
                .filter(AptPattern.parse(text, new PatternTerms(universe, text, this::requireTime)))
                .toList()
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
    Predicate<String> matches =
        name -> {
          requireTime();
          return pattern.matches(name);
        };
    for (Pkg pkg : universe.packagesWhere(matches)) {
      if (architecture.isEmpty()
          ? pkg == pkg.group().packages().get(0)
          : AptPattern.hasArchitecture(pkg, architecture)) {
        packages.add(pkg);
      }
    }
    return packages;
  }

  private void requireTime() {
    if (isLate.getAsBoolean()) {
      throw new TimeRanOut();
    }
  }

  private static boolean isRegex(String text) {
    return text.startsWith("^") || text.endsWith("$");
  }

  private static String withoutArchitecture(String text) {
    int colon = text.lastIndexOf(':');
    return colon < 0 || text.indexOf(']', colon) >= 0 ? text : text.substring(0, colon);
  }
}
