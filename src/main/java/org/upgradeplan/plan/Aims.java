package org.upgradeplan.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.WantedPackage;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.CensusStore;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.Machine;
import org.upgradeplan.load.PackageFiles;
import org.upgradeplan.load.PastStates;
import org.upgradeplan.load.ScanReportReader;
import org.upgradeplan.model.Aim;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.request.Demands;
import org.upgradeplan.request.Flaws;
import org.upgradeplan.request.ResolvedRequest;
import org.upgradeplan.request.Resolver;
import org.upgradeplan.request.TargetState;

/** Reads what a request aims at, and resolves it together with the rest of the request. */
final class Aims {
  private final SystemState system;
  private final Request request;
  private final Policy policy;
  private final List<Catalog> localFiles;
  private final CensusStore censuses;
  private final Machine machine;
  private final Budget budget;

  Aims(
      SystemState system,
      Request request,
      Policy policy,
      List<Catalog> localFiles,
      CensusStore censuses,
      Machine machine,
      Budget budget) {
    this.budget = budget;
    this.system = system;
    this.machine = machine;
    this.request = request;
    this.policy = policy;
    this.localFiles = localFiles;
    this.censuses = censuses;
  }

  ResolvedRequest resolve() {
    Universe universe = universe(localFiles);
    Aim aim = request.aim();
    if (aim instanceof Aim.FixFindings fix) {
      Flaws flaws = new Flaws(ScanReportReader.read(fix.report()), fix.floor(), universe);
      return new ResolvedRequest(universe, demands(universe).fixing(flaws), policy);
    } else if (aim instanceof Aim.Restore restore) {
      return restoring(PastStates.inFile(restore.file()), universe);
    } else if (aim instanceof Aim.Undo undo) {
      return restoring(PastStates.beforeRuns(undo.runs(), machine, universe), universe);
    }
    return new ResolvedRequest(universe, demands(universe), policy);
  }

  private ResolvedRequest restoring(List<WantedPackage> state, Universe listed) {
    if (request.upgradesAll() || request.has(Request.Goal.SECURITY)) {
      throw new InputException("a past state cannot be restored and upgraded in one plan");
    }
    requireArchitecture(state, listed.nativeArchitecture());
    TargetState target = new TargetState(state, listed, Aims::sums);
    List<Catalog> files = new ArrayList<>(localFiles);
    Path archives = machine.archives();
    for (TargetState.Entry entry : target.entries()) {
      Catalog cached =
          entry.exact().isEmpty() && archives != null
              ? PastStates.cached(entry.wanted(), archives)
              : null;
      if (cached != null) {
        files.add(cached);
      }
    }
    Universe universe = files.size() == localFiles.size() ? listed : universe(files);
    target = universe == listed ? target : new TargetState(state, universe, Aims::sums);
    return new ResolvedRequest(universe, demands(universe).restoring(target), policy);
  }

  private static void requireArchitecture(List<WantedPackage> state, String nativeArchitecture) {
    Set<String> architectures = new TreeSet<>();
    state.forEach(wanted -> architectures.add(wanted.architecture()));
    architectures.remove("all");
    if (!architectures.isEmpty() && !architectures.contains(nativeArchitecture)) {
      throw new InputException(
          "the state to restore is of "
              + String.join(" and ", architectures)
              + ", but this system is "
              + nativeArchitecture);
    }
  }

  private Demands demands(Universe universe) {
    return new Resolver(universe).resolve(request, policy, budget::isSpent);
  }

  private Universe universe(List<Catalog> files) {
    return new Universe(system, policy.targetRelease(), files, censuses);
  }

  private static Map<PkgVersion, String> sums(List<PkgVersion> versions) {
    Map<PkgVersion, String> sums = new HashMap<>();
    PackageFiles.of(versions).forEach((version, location) -> sums.put(version, location.sha256()));
    return sums;
  }
}
