package org.upgradeplan.fleet;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.load.Futures;
import org.upgradeplan.load.HostLoader;
import org.upgradeplan.load.ListsAge;
import org.upgradeplan.load.Machine;
import org.upgradeplan.load.Recent;
import org.upgradeplan.model.Aim;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.plan.Planner;
import org.upgradeplan.report.AptScript;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.JsonWriter;

/**
 * Plans for every host under a folder, several at a time, and streams the results in order of name.
 * Only a window of hosts is in memory at once.
 */
public final class Fleet {
  private static final int REMEMBERED_HOSTS = 1024;

  /**
   * What to plan, and for which hosts.
   *
   * @param shard which of {@code shards} equal parts to take, from 1
   * @param budgets supplies each host's budget
   * @param scripts the folder for the scripts, if any are to be written
   */
  public record Job(
      Request request,
      Policy policy,
      Supplier<Budget> budgets,
      int shard,
      int shards,
      int threads,
      boolean withKept,
      Gate gate,
      @Nullable Path scripts,
      AptScript.Style scriptStyle) {}

  private record Finished(
      String host,
      HostResult result,
      boolean wasSolved,
      List<String> warnings,
      List<String> suites) {}

  private final HostLoader loader;
  private final Job job;
  private final @Nullable Scripts scripts;
  private final boolean wantsNextRelease;
  private final ReadWriteLock memory = new ReentrantReadWriteLock(true);
  private final Recent<String, FutureTask<HostResult>> byFingerprint =
      new Recent<>(REMEMBERED_HOSTS);

  public Fleet(Inputs shared, Job job) {
    loader = new HostLoader(shared);
    this.job = job;
    scripts = job.scripts() == null ? null : new Scripts(job.scripts(), job.shard(), job.shards());
    wantsNextRelease = shared.preview() != null || job.request().has(Request.Goal.FULL_UPGRADE);
  }

  /** Sends one JSON line per host to {@code out}, and returns the summary. */
  public FleetSummary run(
      Path folder, boolean forPage, Consumer<String> out, Consumer<String> progress) {
    List<Path> all = loader.hostsUnder(folder);
    if (all.isEmpty()) {
      throw new InputException(
          folder.toString(),
          folder.toFile().isDirectory() ? "the folder holds no hosts" : "no such folder");
    }
    FleetSummary summary = new FleetSummary(forPage);
    ExecutorService pool = Executors.newFixedThreadPool(job.threads());
    try {
      Deque<Future<Finished>> window = new ArrayDeque<>();
      int next = job.shard() - 1;
      while (next < all.size() || !window.isEmpty()) {
        if (next < all.size() && window.size() < 8 * job.threads()) {
          Path host = all.get(next);
          progress.accept("host " + (next + 1) + " of " + all.size());
          window.add(pool.submit(() -> plan(folder.relativize(host).toString(), host)));
          next += job.shards();
        } else {
          Finished finished = Futures.result(window.remove());
          summary.add(finished.host(), finished.result(), finished.wasSolved());
          summary.suites.addAll(finished.suites());
          out.accept(line(finished));
        }
      }
    } finally {
      pool.shutdownNow();
    }
    if (scripts != null) {
      scripts.finish();
    }
    return summary;
  }

  /**
   * A host that fails for want of memory is tried once more alone, since another may have taken it.
   */
  private Finished plan(String name, Path host) {
    for (Lock lock : List.of(memory.readLock(), memory.writeLock())) {
      lock.lock();
      try {
        return planUnguarded(name, host);
      } catch (InputException | InvalidPathException e) {
        return failed(name, String.valueOf(e.getMessage()), HostResult.BAD_INPUT);
      } catch (RuntimeException | StackOverflowError e) {
        return failed(name, "internal error, please report it: " + e, HostResult.INTERNAL_ERROR);
      } catch (OutOfMemoryError e) {
        synchronized (byFingerprint) {
          byFingerprint.clear();
        }
      } finally {
        lock.unlock();
      }
    }
    return failed(
        name, "out of memory; set a larger -Xmx in UPGRADE_PLAN_OPTS", HostResult.BAD_INPUT);
  }

  private static Finished failed(String name, String error, int exitStatus) {
    return new Finished(name, HostResult.failed(error, exitStatus), false, List.of(), List.of());
  }

  private Finished planUnguarded(String name, Path host) {
    HostLoader.Loaded loaded = loader.load(host);
    SystemState system = loaded.system();
    HostCheck.require(system, job, wantsNextRelease);
    // A host's history, archive cache and file lists are its own, so no other can share its result.
    boolean readsOwnFiles =
        loaded.hasFileLists()
            || job.request().aim() instanceof Aim.Undo
            || job.request().aim() instanceof Aim.Restore;
    // The machine's id matters only to phased updates, and so only to upgrades.
    String fingerprint =
        HostLoader.fingerprint(system)
            + (readsOwnFiles ? name : "")
            + (job.request().upgradesAll() ? system.host().machineId() : "");
    FutureTask<HostResult> own = new FutureTask<>(() -> solve(system, loaded.machine()));
    FutureTask<HostResult> first;
    synchronized (byFingerprint) {
      first = byFingerprint.get(fingerprint, () -> own);
    }
    first.run();
    HostResult result = Futures.result(first);
    return new Finished(
        name,
        result,
        first == own,
        Stream.concat(system.warnings().stream(), result.warnings().stream()).toList(),
        ListsAge.of(system.lists()));
  }

  private HostResult solve(SystemState system, Machine machine) {
    Plan plan = Planner.of(system, machine).plan(job.request(), job.policy(), job.budgets().get());
    // The warnings of loading name this host's files, so an identical host must not inherit them.
    List<String> warnings =
        plan.warnings().stream().filter(warning -> !system.warnings().contains(warning)).toList();
    return HostResult.of(
        plan, warnings, job, scripts == null ? "" : scripts.add(plan, job.scriptStyle()));
  }

  private static String line(Finished finished) {
    HostResult result = finished.result();
    JsonWriter json =
        new JsonWriter()
            .beginObject()
            .key("host")
            .value(finished.host())
            .key("exit")
            .value(result.exitStatus());
    if (!result.isError()) {
      json.key("plan").value(result.planId());
    }
    if (!result.script().isEmpty()) {
      json.key("script").value(result.script());
    }
    return json.raw(result.json()).key("warnings").strings(finished.warnings()).endObject() + "\n";
  }
}
