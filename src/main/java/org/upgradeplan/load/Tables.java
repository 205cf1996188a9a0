package org.upgradeplan.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.Table;

/** Supplies tables: from the cache where it has them, and otherwise by parsing in parallel. */
final class Tables {
  private final @Nullable TableCache cache;

  Tables(@Nullable Path cacheFolder) {
    cache = cacheFolder == null ? null : new TableCache(cacheFolder.resolve("tables"));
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
      if (job.table == null) {
        misses.add(job);
      }
    }
    if (!misses.isEmpty()) {
      runInParallel(misses);
    }
    List<Table> tables = new ArrayList<>();
    for (Job job : jobs) {
      tables.add(job.result());
    }
    return tables;
  }

  private static void runInParallel(List<Job> jobs) {
    jobs.sort((a, b) -> Long.compare(b.bytes, a.bytes));
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
            jobs.get(i).task.run();
          }
        };
    for (int i = 1; i < Math.min(jobs.size(), Runtime.getRuntime().availableProcessors()); i++) {
      Thread thread = new Thread(worker, "reader");
      thread.setDaemon(true);
      thread.start();
    }
    worker.run();
  }

  private final class Job implements Callable<Table> {
    private final TableFile file;
    private final long bytes;
    private final @Nullable String key;
    private final @Nullable Table table;
    private final FutureTask<Table> task = new FutureTask<>(this);

    Job(TableFile file) {
      this.file = file;
      bytes = file.path().toFile().length();
      key = cache == null ? null : cache.key(file);
      table = cache == null || key == null ? null : cache.read(file, key);
    }

    @Override
    public Table call() {
      Table parsed = TableParser.parse(file);
      // A file that changed while it was read must not be stored under its old key.
      if (cache != null && key != null && key.equals(cache.key(file))) {
        cache.write(file, key, parsed);
      }
      return parsed;
    }

    Table result() {
      return table != null ? table : Futures.result(task);
    }
  }
}
