package org.upgradeplan.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Versions;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Universe;
import org.upgradeplan.table.Table;

/**
 * Draws the paper's instances from two snapshots. For one seed and one number of upgrades, all
 * instances share their base and their request, as in the paper's tables.
 */
public final class Generator {
  private static final List<String> BASE_PRIORITIES = List.of("required", "important", "standard");

  private final Snapshots snapshots;

  /** The newest version of each package of the older snapshot, by name. */
  private final List<PkgVersion> archive = new ArrayList<>();

  /** Those of them that the newer snapshot has an upgrade for. */
  private final Set<PkgVersion> upgradable = new HashSet<>();

  public Generator(Snapshots snapshots) {
    this.snapshots = snapshots;
    String architecture = snapshots.architecture();
    Universe older =
        new Universe(snapshots.system(snapshots.older(), Table.EMPTY, Table.EMPTY), "", List.of());
    for (Pkg pkg : older.allPackages()) {
      PkgVersion version = pkg.candidate();
      if (version != null && pkg.isNative()) {
        archive.add(version);
        if (snapshots.newer().named(pkg.name()).stream()
            .filter(stanza -> List.of("all", architecture).contains(stanza.get(Field.ARCHITECTURE)))
            .anyMatch(
                stanza -> Versions.compare(stanza.get(Field.VERSION), version.version()) > 0)) {
          upgradable.add(version);
        }
      }
    }
  }

  /** Returns the instance of that shape and seed, which is the same on every machine. */
  public Instance generate(Shape shape, long seed) {
    return new Draw(shape, seed).instance();
  }

  private final class Draw {
    private final Shape shape;
    private final Random random;
    private final Selection selection = new Selection();
    private final Set<PkgVersion> picked = new HashSet<>();

    Draw(Shape shape, long seed) {
      this.shape = shape;
      random = new Random(seed);
    }

    Instance instance() {
      pickStandardSystem();
      pickUpgradable();
      fillTo(Shape.BASE);
      List<String> request =
          shuffled(upgradableSince(0)).stream()
              .limit(shape.upgrades())
              .map(version -> version.pkg().name())
              .sorted()
              .toList();
      fillTo(shape.installed());
      return new Instance(snapshots, selection.versions(), picked, request);
    }

    private void pickStandardSystem() {
      for (String priority : BASE_PRIORITIES) {
        for (PkgVersion version : archive) {
          if (version.pkg().isEssential()
              || version.stanza().get(Field.PRIORITY).equals(priority)) {
            pickWithin(Shape.BASE, version);
          }
        }
      }
    }

    /** Takes only picks that use no more than their share of the room left in the base. */
    private void pickUpgradable() {
      int missing = shape.upgrades() - upgradableSince(0).size();
      for (PkgVersion version : shuffled(archive.stream().filter(upgradable::contains).toList())) {
        int before = selection.size();
        if (missing > 0 && selection.pick(version)) {
          int gained = Math.min(missing, upgradableSince(before).size());
          if ((selection.size() - before) * missing > (Shape.BASE - before) * gained) {
            selection.shrinkTo(before);
          } else {
            picked.add(version);
            missing -= gained;
          }
        }
      }
      if (missing > 0) {
        throw tooFew(shape.upgrades() - missing, "base packages with a newer version");
      }
    }

    private void fillTo(int size) {
      for (PkgVersion version : shuffled(archive)) {
        if (selection.size() < size) {
          pickWithin(size, version);
        }
      }
      if (selection.size() < size) {
        throw tooFew(selection.size(), "packages that can be installed together");
      }
    }

    private void pickWithin(int size, PkgVersion version) {
      int before = selection.size();
      if (selection.pick(version) && selection.size() <= size) {
        picked.add(version);
      } else {
        selection.shrinkTo(before);
      }
    }

    private List<PkgVersion> upgradableSince(int position) {
      return selection.versions().subList(position, selection.size()).stream()
          .filter(upgradable::contains)
          .toList();
    }

    private List<PkgVersion> shuffled(List<PkgVersion> versions) {
      List<PkgVersion> copy = new ArrayList<>(versions);
      Collections.shuffle(copy, random);
      return copy;
    }

    private InputException tooFew(int found, String what) {
      return new InputException(
          "cannot make " + shape.name() + ": these snapshots gave only " + found + " " + what);
    }
  }
}
