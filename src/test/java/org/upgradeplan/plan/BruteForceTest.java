package org.upgradeplan.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.Field;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.encode.Preferences;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.testing.RandomWorld;
import org.upgradeplan.testing.Systems;
import org.upgradeplan.testing.World;

/** Plans on seeded tiny universes, against trying every system and counting without clauses. */
class BruteForceTest {
  private static final int SEEDS = Integer.getInteger("plan.seeds", 400);

  @TempDir Path folder;

  @Test
  void noValidSystemIsBetter() {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomWorld random = new RandomWorld(folder.resolve("w" + seed), seed, 5);
      SystemState system = random.world().load();
      Scope scope = Planning.scopeOf(system, random.request(), random.policy());
      Set<PkgVersion> reached = Set.copyOf(new Encoding(scope).slice().versions());
      Optional<long[]> best =
          Systems.all(scope).stream()
              .map(Installation::new)
              .filter(after -> PlanCheck.faultIn(scope, after, Set.of()) == null)
              .map(
                  after ->
                      scope.criteria().stream()
                          .mapToLong(criterion -> count(criterion, scope, after, reached))
                          .toArray())
              .min(Arrays::compare);

      for (Policy policy : List.of(random.policy(), random.policy().with(Policy.Option.NO_SLICE))) {
        Plan plan = new Planning(system, random.request(), policy, Budget.unlimited()).plan();
        String message = "seed " + seed + ": " + random.arguments();
        assertEquals(
            best.isPresent() ? Plan.Status.OPTIMAL : Plan.Status.IMPOSSIBLE,
            plan.status(),
            message);
        assertArrayEquals(
            best.orElse(new long[0]),
            plan.levels().stream().mapToLong(Plan.Cost::cost).toArray(),
            message);
      }
    }
  }

  @Test
  void theOrderOfStanzasAndRequestsDoesNotMatter() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      RandomWorld random = new RandomWorld(folder.resolve("w" + seed), seed, 9);
      World world = random.world();
      String before = world.run(random.arguments() + " --format json").out();
      for (String file :
          List.of(
              "var/lib/dpkg/status",
              "var/lib/apt/lists/deb.example.org_debian_dists_stable_main_binary-amd64_Packages")) {
        world.write(file, shuffled(world.read(file).split("\n\n"), seed, "\n\n") + "\n\n");
      }
      assertEquals(
          before,
          world
              .run(shuffled(random.arguments().split(" (?=--)"), seed, " ") + " --format json")
              .out(),
          "seed " + seed);
    }
  }

  @Test
  void theCheckCatchesEachKindOfWrongPlan() {
    World world =
        new World(folder)
            .installed("base 1; Essential: yes\nheld 1; hold")
            .available("held 2\napp 1; Depends: lib\nlib 1; Conflicts: base\nlib 0");
    Scope scope = Planning.scopeOf(world.load(), Request.toInstall("app"), Policy.defaults());
    Function<String, String> fault =
        chosen ->
            PlanCheck.faultIn(
                scope,
                new Installation(
                    scope.universe().allPackages().stream()
                        .flatMap(pkg -> pkg.versions().stream())
                        .filter(version -> chosen.contains(version.toString()))
                        .toList()),
                Set.of());

    assertNull(fault.apply("base 1, held 1"));
    assertEquals("base may not be removed", fault.apply("held 1"));
    assertEquals("held 2 may not be installed", fault.apply("base 1, held 2"));
    assertEquals("lib 0 may not be installed", fault.apply("base 1, held 1, lib 0"));
    assertEquals("app 1 lacks lib", fault.apply("base 1, held 1, app 1"));
    assertEquals("lib 1 cannot be installed beside base 1", fault.apply("base 1, held 1, lib 1"));
  }

  private static long count(
      Criterion criterion, Scope scope, Installation after, Set<PkgVersion> reached) {
    Preferences preferences = new Preferences(scope);
    Stream<Pkg> old =
        scope.universe().installed().versions().stream()
            .map(PkgVersion::pkg)
            .filter(
                pkg ->
                    pkg.countsAsManual()
                        || criterion == Criterion.REMOVED
                        || criterion == Criterion.OUTDATED);
    Stream<PkgVersion> fresh = after.versions().stream().filter(version -> !version.isInstalled());
    return switch (criterion) {
      case UNMET -> scope.wishes().stream().filter(wish -> !wish.isMetBy(after)).count();
      case REMOVED, REMOVED_MANUAL -> old.filter(pkg -> after.versionOf(pkg) == null).count();
      case OUTDATED, OUTDATED_MANUAL ->
          old.filter(pkg -> pkg.update() != null && !after.contains(pkg.update())).count();
      case LOST ->
          scope.missingEssentials().stream().filter(version -> !after.contains(version)).count()
              + old.filter(
                      pkg ->
                          pkg.candidate() != null
                              && pkg.candidate().isDownloadable()
                              && after.versionOf(pkg) == null)
                  .filter(
                      pkg ->
                          after
                              .matching(
                                  scope.universe().dependencyOn(pkg.name(), pkg.architecture()))
                              .stream()
                              .noneMatch(heir -> heir.replaces(pkg) && reached.contains(heir)))
                  .count();
      case CHANGED -> fresh.count();
      case NEW -> fresh.filter(version -> version.pkg().installed() == null).count();
      case OFF_CANDIDATE -> fresh.filter(version -> !version.isCandidate()).count();
      case DOWNLOAD_SIZE ->
          fresh
              .mapToLong(version -> (long) Math.ceil(version.stanza().number(Field.SIZE) / 1024.0))
              .sum();
      case LATER_ALTERNATIVES ->
          fresh
              .flatMap(version -> version.needs().stream())
              .filter(
                  need ->
                      !preferences.firstChoice(need).isEmpty()
                          && after.matching(need).stream()
                              .noneMatch(
                                  met ->
                                      met.pkg().installed() != null
                                          || preferences.firstChoice(need).contains(met)))
              .count();
      case UNMET_RECOMMENDS ->
          fresh
              .flatMap(
                  version ->
                      preferences.recommends(version).stream()
                          .filter(
                              wish ->
                                  preferences.counts(version, wish)
                                      && after.matching(wish).isEmpty()))
              .count();
    };
  }

  private static String shuffled(String[] parts, long seed, String separator) {
    Collections.shuffle(Arrays.asList(parts), new Random(seed));
    return String.join(separator, parts);
  }
}
