package org.upgradeplan.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Origin;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Table;
import org.upgradeplan.load.Decompression;
import org.upgradeplan.load.Disk;
import org.upgradeplan.load.SystemLoader;
import org.upgradeplan.load.TableParser;

/**
 * Two states of one archive.
 *
 * @param older what an instance has installed
 * @param newer what it is offered
 */
public record Snapshots(Table older, Table newer, String architecture) {
  private static final String FIXTURES = "debian-fixtures";

  /** Reads two Packages indexes; the bundled one stands in for each that is null. */
  public static Snapshots load(@Nullable Path older, @Nullable Path newer) {
    Table first = older == null ? bundled("old.Packages.xz") : SystemLoader.readIndex(older);
    Table second = newer == null ? bundled("new.Packages.xz") : SystemLoader.readIndex(newer);
    Map<String, Integer> counts = new TreeMap<>(Map.of("amd64", 0));
    first.forEach(stanza -> counts.merge(stanza.get(Field.ARCHITECTURE), 1, Integer::sum));
    counts.remove("all");
    return new Snapshots(
        first, second, Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  /** Returns a checksum that tells one pair from another. */
  String fingerprint() {
    CRC32 checksum = new CRC32();
    checksum.update(older.records());
    checksum.update(newer.records());
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /** Returns a system with no configuration that is offered one of the snapshots. */
  SystemState system(Table offered, Table status, Table marks) {
    return new SystemState(
        List.of(new Catalog("snapshot", offered, Origin.bare(Origin.Kind.LIST))),
        status,
        marks,
        List.of(architecture),
        List.of(),
        new AptConfig(),
        "",
        "",
        List.of());
  }

  private static Table bundled(String name) {
    for (Path folder : fixtureFolders()) {
      if (Files.exists(folder.resolve(name))) {
        return SystemLoader.readIndex(folder.resolve(name));
      }
    }
    try (InputStream resource = Snapshots.class.getResourceAsStream("/" + FIXTURES + "/" + name)) {
      if (resource == null) {
        throw new InputException(
            FIXTURES
                + "/"
                + name
                + " is not installed; name two Packages files with --old and --new");
      }
      return TableParser.parse(name, StanzaKind.INDEX, Decompression.open(resource));
    } catch (IOException e) {
      throw Disk.failure(name, e);
    }
  }

  /** The launcher names the folder; a bare jar looks beside itself and one folder up. */
  private static List<Path> fixtureFolders() {
    String named = System.getProperty("upgradeplan.fixtures");
    CodeSource code = Snapshots.class.getProtectionDomain().getCodeSource();
    if (named != null) {
      return List.of(Path.of(named));
    } else if (code == null || !code.getLocation().getProtocol().equals("file")) {
      return List.of();
    }
    try {
      Path jar = Path.of(code.getLocation().toURI());
      return Stream.of(FIXTURES, "../" + FIXTURES).map(jar::resolveSibling).toList();
    } catch (URISyntaxException e) {
      return List.of();
    }
  }
}
