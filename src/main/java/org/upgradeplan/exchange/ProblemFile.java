package org.upgradeplan.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Outcome;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.LineReader;
import org.upgradeplan.exchange.cudf.Cudf;
import org.upgradeplan.exchange.cudf.CudfCriteria;
import org.upgradeplan.load.Decompression;
import org.upgradeplan.load.Disk;

/** A problem in the format of other solvers, which can be answered as they answer it. */
public interface ProblemFile {
  Problem problem();

  /** Writes what a search of {@link #problem} came to, in one piece or in several. */
  void answer(Outcome outcome, Consumer<String> out);

  /**
   * Reads WCNF or CUDF, compressed or not, going by the first line.
   *
   * @param file names the stream in messages
   * @param criteria for CUDF; null if none are given
   */
  static ProblemFile read(String file, InputStream in, @Nullable CudfCriteria criteria) {
    try {
      LineReader lines = new LineReader(file, Decompression.open(in));
      boolean hasLine = lines.advance();
      while (hasLine && lines.text().isBlank()) {
        hasLine = lines.advance();
      }
      if (hasLine && Cudf.beginsWith(lines.text())) {
        return new Cudf(
            file, lines, criteria == null ? new CudfCriteria(CudfCriteria.DEFAULT) : criteria);
      } else if (criteria != null) {
        throw new InputException(
            file, "criteria apply to CUDF, which begins with preamble:, package: or request:");
      }
      WcnfReader reader = new WcnfReader(file, lines);
      for (; hasLine; hasLine = lines.advance()) {
        reader.readLine();
      }
      return reader.finish();
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
  }
}
