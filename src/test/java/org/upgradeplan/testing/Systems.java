package org.upgradeplan.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;

/** Every system that can be put together from the versions that a scope allows. */
public final class Systems {
  private Systems() {}

  /** Returns each choice of at most one allowed version per package. */
  public static List<List<PkgVersion>> all(Scope scope) {
    List<List<PkgVersion>> systems = List.of(List.of());
    for (Pkg pkg : scope.universe().allPackages()) {
      List<List<PkgVersion>> longer = new ArrayList<>(systems);
      for (PkgVersion version : pkg.versions().stream().filter(scope::allows).toList()) {
        systems.forEach(
            system -> longer.add(Stream.concat(system.stream(), Stream.of(version)).toList()));
      }
      systems = longer;
    }
    return systems;
  }
}
