package org.upgradeplan.load;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.Table;

/** Supplies tables: from the cache where it has them, and otherwise by parsing in parallel. */
final class Tables {
  private final @Nullable TableCache cache;

  Tables(@Nullable Path cacheFolder) {
    cache = cacheFolder == null ? null : new TableCache(TableCache.entriesUnder(cacheFolder));
  }

  Table read(TableFile file) {
    return readAll(List.of(file)).get(0);
  }

  /**
   * Returns the tables in the order of the files. Of several faults, the first file's is thrown.
   */
  List<Table> readAll(List<TableFile> files) {
    List<Job> jobs = new ArrayList<>();
    List<Job> misses = new ArrayList<>();
    for (TableFile file : files) {
      Job job = new Job(file);
      jobs.add(job);
      if (job.cached == null) {
        misses.add(job);
      }
    }
    if (!misses.isEmpty()) {
      // The largest first, so that no core is left with it at the end.
      misses.sort((a, b) -> Long.compare(b.bytes, a.bytes));
      Parallel.map(misses, Job::run);
    }
    List<Table> tables = new ArrayList<>();
    for (Job job : jobs) {
      tables.add(job.result());
    }
    return tables;
  }

  private final class Job implements Callable<Table> {
    private final TableFile file;
    private final long bytes;
    private final @Nullable String key;
    private final @Nullable Table cached;
    private @Nullable FutureTask<Table> parsing;

    Job(TableFile file) {
      this.file = file;
      bytes = file.path().toFile().length();
      key = cache == null ? null : cache.key(file);
      cached = cache == null || key == null ? null : cache.read(file, key);
    }

    /** Keeps any fault for {@link #result}. */
    Job run() {
      parsing = new FutureTask<>(this);
      parsing.run();
      return this;
    }

    @Override
    public Table call() {
      Table parsed = TableParser.parse(file);
      // A file that changed while it was read must not be stored under its old key.
      if (cache != null && key != null && key.equals(cache.key(file))) {
        new CacheWriter(() -> cache.write(file, key, parsed)).start();
        return parsed.identifiedAs(key);
      }
      return parsed;
    }

    Table result() {
      return cached != null ? cached : Futures.result(requireNonNull(parsing));
    }
  }
}
