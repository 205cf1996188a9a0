package org.upgradeplan.bmo;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How long a search may run. Any thread may cancel it or ask what it is being spent on. */
public final class Budget {
  private final long start = System.nanoTime();
  private final long nanos;
  private final @Nullable AtomicLong checksLeft;
  private volatile boolean cancelled;
  private volatile String activity = "";

  private Budget(long nanos, @Nullable AtomicLong checksLeft) {
    this.nanos = nanos;
    this.checksLeft = checksLeft;
  }

  /** Returns a budget that ends only when it is cancelled. */
  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, null);
  }

  /** Returns a budget that ends after the given time, counted from now. */
  public static Budget of(Duration time) {
    return new Budget(TimeUnit.NANOSECONDS.convert(time), null);
  }

  /**
   * Returns a budget that counts checks down in place of time, so that tests can end it anywhere.
   */
  static Budget ofChecks(AtomicLong checksLeft) {
    return new Budget(Long.MAX_VALUE, checksLeft);
  }

  /** Ends the budget now; the search returns the best that it has. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns whether the time is up or the budget was cancelled. */
  public boolean isSpent() {
    if (checksLeft != null && checksLeft.decrementAndGet() < 0) {
      return true;
    }
    return cancelled || System.nanoTime() - start >= nanos;
  }

  /** Names the work under way, for a progress display. */
  public void spendOn(String activity) {
    this.activity = activity;
  }

  /** Returns the work under way. */
  public String activity() {
    return activity;
  }
}
