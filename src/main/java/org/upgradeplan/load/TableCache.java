package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.index.Table;
import org.upgradeplan.text.Words;

/**
 * Parsed tables on disk, one per input file, mapped into memory when they are needed again.
 *
 * <p>An entry is a checksum, the key, the warnings and the table's two buffers. The key names the
 * file, everything that {@code stat} says of it, and the build of this program. An entry is written
 * under another name and renamed, so a reader sees a whole one or none. Whatever goes wrong, the
 * answer is "not cached".
 */
final class TableCache {

  private static final int FORMAT = 2;
  private static final int MOST_ENTRIES = 256;

  /** A smaller file is parsed sooner than an entry is mapped. */
  private static final long LEAST_FILE_BYTES = 16 << 10;

  private static final long DAY_MILLIS = TimeUnit.DAYS.toMillis(1);
  private static final int HEADER_BYTES = 5 * Integer.BYTES;

  private final Path folder;
  private final String build;

  TableCache(Path folder) {
    this.folder = folder;
    build = buildStamp();
  }

  /** Returns the user's cache folder for this program, or null if there is no home to put it in. */
  static @Nullable Path userFolder() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    String home = System.getenv("HOME");
    try {
      if (xdg != null && xdg.startsWith("/")) {
        return Path.of(xdg, "upgrade-plan");
      }
      return home != null && home.startsWith("/") && new File(home).isDirectory()
          ? Path.of(home, ".cache", "upgrade-plan")
          : null;
    } catch (InvalidPathException unnameableInThisLocale) {
      return null;
    }
  }

  /** Returns all that a file's table depends on, or null if the file is not worth caching. */
  @Nullable String key(TableFile file) {
    try {
      Map<String, Object> stat =
          Files.readAttributes(
              file.path(), "unix:isRegularFile,size,dev,ino,lastModifiedTime,ctime");
      if (!Objects.equals(stat.get("isRegularFile"), true)
          || !(stat.get("size") instanceof Long size)
          || size < LEAST_FILE_BYTES) {
        return null;
      }
      return build
          + " "
          + file.kind()
          + " "
          + file.isLenient()
          + " "
          + size
          + " "
          + stat.get("dev")
          + " "
          + stat.get("ino")
          + " "
          + nanos(stat.get("lastModifiedTime"))
          + " "
          + nanos(stat.get("ctime"))
          + " "
          + file.path().toAbsolutePath();
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }

  @Nullable Table read(TableFile file, String key) {
    File entry = entryOf(file).toFile();
    if (!entry.isFile()) {
      return null;
    }
    try (FileChannel channel = FileChannel.open(entry.toPath())) {
      Table table = decode(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()), key);
      long now = System.currentTimeMillis();
      if (table != null && now - entry.lastModified() > DAY_MILLIS) {
        Files.setLastModifiedTime(entry.toPath(), FileTime.fromMillis(now));
      }
      return table;
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /** Returns whether the table could be stored. */
  boolean write(TableFile file, String key, Table table) {
    Path entry = entryOf(file);
    Path draft = folder.resolve(entry.getFileName() + "." + Long.toHexString(System.nanoTime()));
    try {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      try (FileOutputStream out = new FileOutputStream(Files.createFile(draft).toFile())) {
        for (ByteBuffer part : encode(key, table)) {
          // In slices, since the JDK copies each write to native memory first.
          for (int at = 0; at < part.limit(); at += Limits.MIB) {
            out.write(
                part.array(), part.arrayOffset() + at, Math.min(Limits.MIB, part.limit() - at));
          }
        }
      }
      Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
      Eviction.surplus(folder, MOST_ENTRIES).forEach(File::delete);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      draft.toFile().delete();
      return false;
    }
  }

  private static List<ByteBuffer> encode(String key, Table table) {
    byte[] keyBytes = key.getBytes(UTF_8);
    byte[] warnings = String.join("\0", table.warnings()).getBytes(UTF_8);
    int postingBytes = Integer.BYTES * table.postings().limit();
    ByteBuffer head =
        ByteBuffer.allocate(HEADER_BYTES + postingBytes + keyBytes.length + warnings.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    head.putInt(0)
        .putInt(postingBytes)
        .putInt(keyBytes.length)
        .putInt(warnings.length)
        .putInt(table.records().limit());
    head.asIntBuffer().put(table.postings());
    head.position(HEADER_BYTES + postingBytes).put(keyBytes).put(warnings);
    CRC32C checksum = new CRC32C();
    checksum.update(head.position(Integer.BYTES));
    checksum.update(table.records());
    return List.of(head.putInt(0, (int) checksum.getValue()), table.records());
  }

  private static @Nullable Table decode(ByteBuffer entry, String key) {
    entry.order(ByteOrder.LITTLE_ENDIAN);
    if (entry.limit() < HEADER_BYTES) {
      return null;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(entry.duplicate().position(Integer.BYTES));
    if (entry.getInt(0) != (int) checksum.getValue()) {
      return null;
    }
    ByteBuffer[] parts = new ByteBuffer[4];
    int offset = HEADER_BYTES;
    for (int i = 0; i < parts.length; i++) {
      int length = entry.getInt((i + 1) * Integer.BYTES);
      if (length < 0 || length > entry.limit() - offset) {
        return null;
      }
      parts[i] = entry.slice(offset, length);
      offset += length;
    }
    if (!text(parts[1]).equals(key)) {
      return null;
    }
    return new Table(
        parts[3],
        parts[0].order(ByteOrder.LITTLE_ENDIAN).asIntBuffer(),
        Words.split(text(parts[2]), '\0'));
  }

  /** Names the entry after the path alone, so that a new version of a file replaces the old. */
  private Path entryOf(TableFile file) {
    return folder.resolve(
        Integer.toHexString(file.path().toAbsolutePath().toString().hashCode()) + ".table");
  }

  /** Any other build may pack or check stanzas differently. */
  private static String buildStamp() {
    CodeSource code = TableCache.class.getProtectionDomain().getCodeSource();
    File jar = new File(code == null ? "" : code.getLocation().getPath().replace("%20", " "));
    return FORMAT
        + "/"
        + Field.ALL.toString().hashCode()
        + "/"
        + jar.length()
        + "/"
        + jar.lastModified();
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime fileTime ? fileTime.to(TimeUnit.NANOSECONDS) : 0;
  }

  private static String text(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.limit()];
    buffer.get(0, bytes);
    return new String(bytes, UTF_8);
  }
}
