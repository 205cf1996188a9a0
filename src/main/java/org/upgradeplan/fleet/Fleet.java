package org.upgradeplan.fleet;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.index.InstalledIndexStore;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.io.LruCache;
import org.upgradeplan.load.ListsAge;
import org.upgradeplan.load.LoadedSystem;
import org.upgradeplan.load.RequestLoader;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.model.Plan;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.plan.solve.SystemPlanner;
import org.upgradeplan.report.AptScript;
import org.upgradeplan.report.Gate;
import org.upgradeplan.report.Json;
import org.upgradeplan.request.LoadedRequest;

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

  private final HostFolder loader;
  private final Job job;
  private final @Nullable Scripts scripts;
  private final boolean wantsNextRelease;
  private final ReadWriteLock memory = new ReentrantReadWriteLock(true);
  private final LruCache<String, AtomicReference<@Nullable HostResult>> byFingerprint =
      new LruCache<>(REMEMBERED_HOSTS);

  public Fleet(Inputs shared, Job job) {
    loader = new HostFolder(shared);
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
      Deque<CompletableFuture<Finished>> window = new ArrayDeque<>();
      int next = job.shard() - 1;
      while (next < all.size() || !window.isEmpty()) {
        if (next < all.size() && window.size() < 8 * job.threads()) {
          Path host = all.get(next);
          progress.accept("host " + (next + 1) + " of " + all.size());
          window.add(
              CompletableFuture.supplyAsync(
                  () -> plan(folder.relativize(host).toString(), host), pool));
          next += job.shards();
        } else {
          Finished finished = window.remove().join();
          summary.add(finished.host(), finished.result(), finished.wasSolved());
          summary.suites.addAll(finished.suites());
          out.accept(Json.of(finished, Fleet::writeLine) + "\n");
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
        // The next turn of the loop waits until no other host is being planned.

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
    LoadedSystem loaded = loader.load(host);
    SystemState system = loaded.state();
    HostCheck.require(system, job, wantsNextRelease);
    boolean inspects = job.policy().has(Policy.Option.INSPECT);
    LoadedRequest request = RequestLoader.load(job.request(), loaded, inspects);
    // Hosts with the same packages may still differ in their files.
    String fingerprint = inspects ? name : HostFolder.fingerprint(system, request);
    AtomicReference<@Nullable HostResult> shared;
    synchronized (byFingerprint) {
      shared = byFingerprint.get(fingerprint, AtomicReference::new);
    }
    // Of identical hosts, the first is solved and the others wait for its result.
    synchronized (shared) {
      HostResult known = shared.get();
      HostResult result = known != null ? known : solve(loaded, request);
      shared.set(result);
      return new Finished(
          name,
          result,
          known == null,
          Stream.concat(system.warnings().stream(), result.warnings().stream()).toList(),
          ListsAge.of(system.lists()));
    }
  }

  private HostResult solve(LoadedSystem loaded, LoadedRequest request) {
    SystemState system = loaded.state();
    Plan plan =
        new SystemPlanner(system, InstalledIndexStore.NONE)
            .solve(request, job.policy(), loaded.files(), job.budgets().get())
            .plan();
    // The warnings of loading name this host's files, so an identical host must not inherit them.
    List<String> warnings =
        plan.warnings().stream().filter(warning -> !system.warnings().contains(warning)).toList();
    return HostResult.of(
        plan, warnings, job, scripts == null ? "" : scripts.add(plan, job.scriptStyle()));
  }

  private static void writeLine(JsonGenerator json, Finished finished) throws IOException {
    HostResult result = finished.result();
    json.writeStringField("host", finished.host());
    json.writeNumberField("exit", result.exitStatus());
    if (!result.isError()) {
      json.writeStringField("plan", result.planId());
    }
    if (!result.script().isEmpty()) {
      json.writeStringField("script", result.script());
    }
    // The members of the plan's own document, which identical hosts share.
    json.writeRaw("," + result.json().substring(1, result.json().length() - 1));
    Json.strings(json, "warnings", finished.warnings());
  }
}
