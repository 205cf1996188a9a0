package org.upgradeplan.load;

/** Stores a table while planning goes on. It is no daemon, so a JVM that ends by itself waits. */
public final class CacheWriter extends Thread {
  CacheWriter(Runnable writing) {
    super(writing, "cache writer");
    setDaemon(false);
  }

  /** Waits for the writers that this thread's group has started, as one must before halting. */
  public static void awaitAll() {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    Thread.enumerate(threads);
    try {
      for (Thread thread : threads) {
        if (thread instanceof CacheWriter) {
          thread.join();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
