package org.upgradeplan.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.LineReader;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.PackageStanza;
import org.upgradeplan.debian.Sums;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.PkgVersion;

/**
 * Finds where the files of some versions are, and what they hash to. Tables leave that out to stay
 * small, so the indexes are read again.
 */
public final class PackageFiles {
  private static final List<String> FIELDS =
      List.of("package", "architecture", "version", "size", "filename", "sha256");

  /**
   * The file of one version. An unknown part is "".
   *
   * @param filename its path in the archive
   */
  public record Location(String uri, String filename, String sha256) {}

  private PackageFiles() {}

  /** Returns the location of each version that a source offers. */
  public static Map<PkgVersion, Location> of(Collection<PkgVersion> versions) {
    IdentityHashMap<Catalog, List<PkgVersion>> byCatalog = new IdentityHashMap<>();
    List<Catalog> catalogs = new ArrayList<>();
    for (PkgVersion version : versions) {
      Catalog source = version.source();
      if (source != null) {
        if (!byCatalog.containsKey(source)) {
          catalogs.add(source);
        }
        byCatalog.computeIfAbsent(source, catalog -> new ArrayList<>()).add(version);
      }
    }
    Map<PkgVersion, Location> locations = new HashMap<>();
    Parallel.map(catalogs, catalog -> in(catalog, byCatalog.getOrDefault(catalog, List.of())))
        .forEach(locations::putAll);
    return locations;
  }

  /** Hands on the fields that locate a file, in lower case, for each stanza of a wanted name. */
  static void scan(
      String file,
      InputStream in,
      Predicate<String> isWanted,
      Consumer<Map<String, String>> stanzas)
      throws IOException {
    LineReader lines = new LineReader(file, in);
    Map<String, String> fields = new HashMap<>();
    boolean isSkipped = false;
    for (boolean more = true; more; ) {
      more = lines.advance();
      if (!more || lines.start() == lines.end()) {
        if (!isSkipped && fields.containsKey("package")) {
          stanzas.accept(Map.copyOf(fields));
        }
        fields.clear();
        isSkipped = false;
      } else if (!isSkipped) {
        String line = lines.text();
        String name = line.substring(0, Math.max(0, line.indexOf(':'))).toLowerCase(Locale.ROOT);
        if (FIELDS.contains(name)) {
          String value = line.substring(name.length() + 1).trim();
          fields.put(
              name,
              name.equals("package") || name.equals("sha256")
                  ? value.toLowerCase(Locale.ROOT)
                  : value);
          isSkipped = name.equals("package") && !isWanted.test(value.toLowerCase(Locale.ROOT));
        }
      }
    }
  }

  private static Map<PkgVersion, Location> in(Catalog catalog, List<PkgVersion> versions) {
    Map<String, List<PkgVersion>> byName = new HashMap<>();
    for (PkgVersion version : versions) {
      byName.computeIfAbsent(version.pkg().name(), name -> new ArrayList<>()).add(version);
    }
    Path path = Path.of(catalog.storedAs());
    if (!Disk.isFile(path)) {
      throw new InputException(
          catalog.file(),
          "checksums are needed from it, so it must be a file that can be read twice");
    }
    Map<PkgVersion, Location> found = new HashMap<>();
    try (InputStream raw = Disk.open(path)) {
      if (catalog.origin().kind() == Origin.Kind.LOCAL_FILE) {
        return Map.of(
            versions.get(0),
            new Location(
                path.toAbsolutePath().normalize().toUri().toString(),
                "",
                Sums.of(path, Sums.SHA256)));
      }
      try (InputStream in = Decompression.open(raw)) {
        scan(
            catalog.file(),
            in,
            byName::containsKey,
            fields -> {
              for (PkgVersion version : byName.getOrDefault(fields.get("package"), List.of())) {
                if (describes(fields, version.stanza())) {
                  found.putIfAbsent(version, location(catalog, fields));
                }
              }
            });
      }
    } catch (IOException e) {
      throw Disk.failure(catalog.file(), e);
    }
    return found;
  }

  private static boolean describes(Map<String, String> fields, PackageStanza stanza) {
    return stanza.is(Field.ARCHITECTURE, fields.getOrDefault("architecture", ""))
        && stanza.is(Field.VERSION, fields.getOrDefault("version", ""))
        && stanza.is(Field.SIZE, fields.getOrDefault("size", ""));
  }

  private static Location location(Catalog catalog, Map<String, String> fields) {
    String filename = fields.getOrDefault("filename", "");
    String archive = catalog.origin().archiveUrl();
    return new Location(
        archive.isEmpty() || filename.isEmpty() ? "" : archive + filename,
        filename,
        fields.getOrDefault("sha256", ""));
  }
}
