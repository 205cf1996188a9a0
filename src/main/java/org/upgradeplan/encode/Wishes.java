package org.upgradeplan.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.OriginPattern;
import org.upgradeplan.debian.PackageStanza;
import org.upgradeplan.debian.VersionPattern;
import org.upgradeplan.debian.Versions;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.NameGroup;
import org.upgradeplan.index.Names;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Universe;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;

/** Resolves the items of a request as apt's command line would. */
public final class Wishes {
  private final Universe universe;

  public Wishes(Universe universe) {
    this.universe = universe;
  }

  /** Returns the suite in {@code name/suite}, or "". */
  public static String suiteOf(String item) {
    int slash = item.indexOf('/');
    return slash < 0 || Request.isFile(item) || item.lastIndexOf('=', slash) >= 0
        ? ""
        : item.substring(slash + 1);
  }

  List<Wish> of(Request request) {
    List<Wish> wishes = new ArrayList<>();
    for (String item : request.install()) {
      wishes.add(install(item));
    }
    for (String item : request.remove()) {
      if (item.contains("=") || item.contains("/")) {
        throw new InputException("--remove takes a package name, not " + Printable.excerpt(item));
      }
      Wish named = named(item, item);
      wishes.add(
          with(
              named,
              Wish.Kind.REMOVE,
              named.pkg() == null ? List.of() : named.pkg().versions(),
              false));
    }
    if (request.has(Request.Goal.SECURITY)) {
      for (PkgVersion installed : universe.installed().versions()) {
        addSecurityUpdate(installed, wishes);
      }
    }
    return wishes;
  }

  /** Resolves {@code name[:arch][=version|/suite]} or the path of a .deb. */
  public Wish install(String item) {
    if (Request.isFile(item)) {
      return fromFile(item);
    }
    // What apt makes up for its solver, such as builddeps:./source:amd64, has no such syntax.
    int colon = item.lastIndexOf(':');
    Pkg madeUp =
        item.indexOf(':') == colon
            ? null
            : universe
                .name(item.substring(0, colon).toLowerCase(Locale.ROOT))
                .pkg(item.substring(colon + 1));
    if (madeUp != null) {
      return new Wish(
          Wish.Kind.INSTALL,
          item,
          madeUp.name(),
          madeUp.architecture(),
          madeUp,
          madeUp.versions(),
          false);
    }
    String suite = suiteOf(item);
    int mark = suite.isEmpty() ? item.indexOf('=') : item.indexOf('/');
    if (item.endsWith("=") || (item.endsWith("/") && suite.isEmpty())) {
      throw new InputException(
          Printable.excerpt(item) + " lacks its " + (item.endsWith("=") ? "version" : "suite"));
    }
    Wish named = named(item, mark < 0 ? item : item.substring(0, mark));
    Pkg pkg = named.pkg();
    if (mark >= 0) {
      List<PkgVersion> all = pkg == null ? List.of() : pkg.versions();
      return with(
          named,
          Wish.Kind.INSTALL,
          suite.isEmpty() ? withVersion(all, item.substring(mark + 1)) : inSuite(all, suite),
          true);
    } else if (pkg != null && pkg.candidate() != null) {
      return with(named, Wish.Kind.INSTALL, List.of(pkg.candidate()), false);
    }
    return with(
        named, Wish.Kind.INSTALL, standIns(universe, named.name(), named.architecture()), false);
  }

  /** Returns the versions of other packages that meet a dependency on a name. */
  static List<PkgVersion> standIns(Universe universe, String name, String architecture) {
    Pkg own = universe.name(name).pkg(architecture);
    Set<PkgVersion> standIns = new LinkedHashSet<>();
    for (PkgVersion version : universe.dependencyOn(name, architecture).targetVersions()) {
      if (version.pkg() != own) {
        standIns.add(version);
      }
    }
    return new ArrayList<>(standIns);
  }

  /**
   * Finds the package in {@code name[:arch]}. A bare name with no native version means a foreign
   * one.
   */
  private Wish named(String item, String qualified) {
    int colon = qualified.indexOf(':');
    String name = (colon < 0 ? qualified : qualified.substring(0, colon)).toLowerCase(Locale.ROOT);
    String written = colon < 0 ? "any" : qualified.substring(colon + 1);
    List<String> architectures =
        switch (written) {
          case "any" -> universe.system().architectures();
          case "all", "native" -> List.of(universe.nativeArchitecture());
          default -> List.of(requireEnabled(written, item));
        };
    NameGroup group = universe.name(name);
    for (String architecture : architectures) {
      Pkg pkg = group.pkg(architecture);
      if (pkg != null && !pkg.versions().isEmpty()) {
        return new Wish(Wish.Kind.INSTALL, item, name, architecture, pkg, List.of(), false);
      }
    }
    if (group.packages().isEmpty()
        && group.providers().size() == 0
        && !Names.isMentioned(universe, name)) {
      List<String> nearest = Names.nearest(universe, name);
      throw new InputException(
          "no package is named "
              + Printable.excerpt(name)
              + (nearest.isEmpty()
                  ? ""
                  : "; did you mean " + Labels.list(nearest, nearest.size(), "or") + "?"));
    }
    return new Wish(Wish.Kind.INSTALL, item, name, architectures.get(0), null, List.of(), false);
  }

  private Wish fromFile(String file) {
    List<PackageStanza> stanzas = new ArrayList<>();
    Catalog local = null;
    for (Catalog catalog : universe.catalogs()) {
      if (catalog.origin().kind() == Origin.Kind.LOCAL_FILE && catalog.file().equals(file)) {
        catalog.table().forEach(stanzas::add);
        local = catalog;
      }
    }
    if (stanzas.size() != 1) {
      throw new InputException(file, "expected a .deb of one package, given to --request");
    }
    String architecture = stanzas.get(0).get(Field.ARCHITECTURE);
    Wish named = named(file, stanzas.get(0).name() + ":" + architecture);
    List<PkgVersion> versions = new ArrayList<>();
    for (PkgVersion version : requireNonNull(named.pkg()).versions()) {
      if (version.catalogs().contains(local)) {
        versions.add(version);
      }
    }
    return with(named, Wish.Kind.INSTALL, versions, true);
  }

  /** The fix is met by its own version or any newer one. Pins that keep it away are respected. */
  private static void addSecurityUpdate(PkgVersion installed, List<Wish> wishes) {
    Pkg pkg = installed.pkg();
    List<PkgVersion> newer = pkg.versions().subList(0, pkg.versions().indexOf(installed));
    for (int i = 0; i < newer.size(); i++) {
      PkgVersion fix = newer.get(i);
      if (fix.isFromSecurity() && Versions.compare(fix.version(), installed.version()) > 0) {
        List<PkgVersion> fixed = newer.subList(0, i + 1);
        boolean isWithinPins = fix.priority() > 0 && fixed.contains(pkg.candidate());
        wishes.add(
            new Wish(
                Wish.Kind.SECURITY,
                pkg.label(),
                pkg.name(),
                pkg.architecture(),
                pkg,
                fixed,
                isWithinPins));
        return;
      }
    }
  }

  private static List<PkgVersion> withVersion(List<PkgVersion> versions, String text) {
    VersionPattern pattern = new VersionPattern(text, "--request");
    for (PkgVersion version : versions) {
      if (pattern.matches(version.version())) {
        return List.of(version);
      }
    }
    return List.of();
  }

  private List<PkgVersion> inSuite(List<PkgVersion> versions, String suite) {
    OriginPattern pattern = OriginPattern.release(suite, "--request");
    for (PkgVersion version : versions) {
      if (anyMatches(pattern, version.catalogs())) {
        return List.of(version);
      }
    }
    if (!anyMatches(pattern, universe.catalogs())) {
      throw new InputException(
          "the suite "
              + Printable.excerpt(suite)
              + " is not in the sources"
              + Names.suiteHint(universe.catalogs()));
    }
    return List.of();
  }

  static boolean anyMatches(OriginPattern pattern, List<Catalog> catalogs) {
    for (Catalog catalog : catalogs) {
      if (pattern.matches(catalog.origin())) {
        return true;
      }
    }
    return false;
  }

  private String requireEnabled(String architecture, String item) {
    List<String> enabled = universe.system().architectures();
    if (!enabled.contains(architecture)) {
      throw new InputException(
          item,
          "the architecture "
              + Printable.excerpt(architecture)
              + " is not enabled; the system has "
              + String.join(", ", enabled)
              + " (see --arch)");
    }
    return architecture;
  }

  private static Wish with(Wish named, Wish.Kind kind, List<PkgVersion> versions, boolean isExact) {
    return new Wish(
        kind, named.text(), named.name(), named.architecture(), named.pkg(), versions, isExact);
  }
}
