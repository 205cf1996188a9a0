package org.upgradeplan.experiment;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.upgradeplan.text.Labels;

/**
 * How the experiment is run.
 *
 * @param sliced whether only reachable versions are encoded; the paper encodes them all
 * @param timeout for one algorithm on one instance
 * @param samples how many instances of each shape are drawn, with consecutive seeds
 */
public record Setup(boolean sliced, Duration timeout, long firstSeed, int samples) {
  /** The rows of the paper's tables. */
  static final List<Shape> SHAPES =
      IntStream.of(0, 10, 20, 30, 40, 50, 100, 200, 500, 1000, 2000)
          .mapToObj(extra -> new Shape(extra, 98))
          .toList();

  /** Returns the word for the encoding, which also names the files of results. */
  public String encoding() {
    return sliced ? "sliced" : "unsliced";
  }

  List<Long> seeds() {
    return LongStream.range(firstSeed, firstSeed + samples).boxed().toList();
  }

  String timeoutSeconds() {
    return BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
  }

  /** Says what was measured, for under a table or a figure. */
  String caption() {
    return (sliced ? "Sliced encoding" : "Whole archive encoded")
        + (samples == 1 ? "; " : "; mean of ")
        + Labels.count(samples, "instance")
        + " from seed "
        + firstSeed
        + "; timeout "
        + timeoutSeconds()
        + " s";
  }
}
