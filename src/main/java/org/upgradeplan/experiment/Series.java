package org.upgradeplan.experiment;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** Some contenders, to be run on some instances, and the tables of them. */
public abstract sealed class Series permits OwnSeries, ReferenceSeries {
  private final String name;
  private final Instances instances;
  private final int samples;
  private final Duration timeout;

  /** One instance: a row of the tables, and its seed or the number in its file's name. */
  record Sample(Shape shape, long number) {}

  Series(String name, Instances instances, int samples, Duration timeout) {
    this.name = name;
    this.instances = instances;
    this.samples = samples;
    this.timeout = timeout;
  }

  /** Returns what the names of its files begin with. */
  String name() {
    return name;
  }

  Instances instances() {
    return instances;
  }

  /** Returns its instances, row by row. */
  List<Sample> samples() {
    return instances.shapes().stream()
        .flatMap(
            shape ->
                instances.samples(shape, samples).stream().map(number -> new Sample(shape, number)))
        .toList();
  }

  /** Returns the time for one contender on one instance. */
  Duration timeout() {
    return timeout;
  }

  /** Returns what its lines in the journal begin with. */
  String conditions() {
    return instances.identity() + "," + timeoutSeconds() + ",";
  }

  /** Says what was measured, for under a table or a figure. */
  String caption() {
    return instances.caption(samples) + "; timeout " + timeoutSeconds() + " s";
  }

  abstract List<Contender> contenders();

  /** Returns whether to skip a contender that has left so many instances in a row unsolved. */
  abstract boolean givesUpOn(Contender contender, int misses);

  abstract List<Grid> grids(Results results);

  /** Returns lines that say how to read the tables. */
  abstract String notes();

  private String timeoutSeconds() {
    return BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
  }
}
