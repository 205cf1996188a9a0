package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.index.Table;
import org.upgradeplan.index.TableBuilder;

/**
 * Reads a large plain index in parts, one for each core. A part knows neither its line numbers nor
 * what came before it, so at any doubt the answer is null, and one reader goes through the file.
 */
final class PartedIndex {
  private static final int LEAST_PART_BYTES = 4 * Limits.MIB;
  private static final int SEARCHED_BYTES = 1 << 16;

  private record Part(long from, long to) {}

  private PartedIndex() {}

  /** Returns how many parts a file of this size is worth. */
  static int partsFor(long bytes) {
    return (int) Math.min(Runtime.getRuntime().availableProcessors(), bytes / LEAST_PART_BYTES);
  }

  static @Nullable Table read(Path file, long bytes, int count) throws IOException {
    List<TableBuilder> builders;
    try {
      builders =
          Parallel.map(
              cut(file, bytes, count),
              part -> read(file, part, part.from() == 0 ? bytes : part.to() - part.from()));
    } catch (InputException doubt) {
      return null;
    }
    TableBuilder whole = builders.get(0);
    for (TableBuilder builder : builders.subList(1, builders.size())) {
      whole.addAll(builder);
    }
    return whole.keptBytes() > Limits.KEPT_BYTES || whole.names() > Limits.NAMES
        ? null
        : whole.build(List.of());
  }

  /** Cuts only after an empty line, which always ends a stanza. */
  private static List<Part> cut(Path file, long bytes, int count) throws IOException {
    List<Part> parts = new ArrayList<>();
    long from = 0;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] window = new byte[SEARCHED_BYTES];
      for (int i = 1; i < count; i++) {
        long near = Math.max(from, bytes * i / count);
        in.seek(near);
        int found = new String(window, 0, Math.max(0, in.read(window)), ISO_8859_1).indexOf("\n\n");
        if (found >= 0) {
          parts.add(new Part(from, near + found + 2));
          from = near + found + 2;
        }
      }
    }
    parts.add(new Part(from, bytes));
    return parts;
  }

  /** Leaves room for this much of the file, so that the first part can take in the others. */
  private static TableBuilder read(Path file, Part part, long roomFor) {
    try (InputStream in = new PartStream(file, part)) {
      in.skipNBytes(part.from());
      return TableParser.parsePart(in, roomFor);
    } catch (IOException e) {
      throw Disk.failure(file.toString(), e);
    }
  }

  /**
   * Ends after the length of a part. Only reads into an array are counted; the parser does no
   * other.
   */
  private static final class PartStream extends FileInputStream {
    private long left;

    PartStream(Path file, Part part) throws IOException {
      super(file.toFile());
      left = part.to() - part.from();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = left == 0 ? -1 : super.read(into, offset, (int) Math.min(length, left));
      left -= Math.max(count, 0);
      return count;
    }
  }
}
