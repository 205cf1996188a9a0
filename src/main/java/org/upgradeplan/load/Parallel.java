package org.upgradeplan.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Maps a list on several threads, the caller's among them. */
public final class Parallel {
  private Parallel() {}

  /** Maps on every core with one function, which must be safe for many threads. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
    return map(items, Runtime.getRuntime().availableProcessors(), thread -> function);
  }

  /**
   * Returns the results in the order of the items. Every item has ended by then, even if one fails;
   * of several faults, the first item's is thrown.
   *
   * @param functionOf is called once on each thread, for the function that it is to use. The
   *     caller's thread has the number 0.
   */
  public static <T, R> List<R> map(
      List<T> items, int threads, IntFunction<Function<T, R>> functionOf) {
    List<Future<R>> outcomes = new ArrayList<>(Collections.nCopies(items.size(), null));
    AtomicInteger next = new AtomicInteger();
    List<FutureTask<Boolean>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, items.size()); i++) {
      int number = i;
      FutureTask<Boolean> helper =
          new FutureTask<>(() -> work(items, functionOf.apply(number), next, outcomes), true);
      Thread thread = new Thread(helper, "worker " + number);
      thread.setDaemon(true);
      thread.start();
      helpers.add(helper);
    }
    work(items, functionOf.apply(0), next, outcomes);
    helpers.forEach(Futures::result);
    List<R> results = new ArrayList<>();
    for (Future<R> outcome : outcomes) {
      results.add(Futures.result(outcome));
    }
    return results;
  }

  /** Takes items until none is left. No two threads write to one slot. */
  private static <T, R> void work(
      List<T> items, Function<T, R> function, AtomicInteger next, List<Future<R>> outcomes) {
    for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
      T item = items.get(i);
      FutureTask<R> task = new FutureTask<>(() -> function.apply(item));
      task.run();
      outcomes.set(i, task);
    }
  }
}
