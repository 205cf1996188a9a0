package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Sums;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.model.Inputs;

/** Loads the hosts of a fleet against lists that are read once. Safe for many threads. */
public final class HostLoader {
  private final Inputs shared;
  private final AptLayout sharedLayout;
  private final Archive archive;
  private final @Nullable ReleasePreview preview;

  /** A host's own files are read only once, so caching them would just push the lists out. */
  private final Tables uncached = new Tables(null);

  /**
   * One loaded host.
   *
   * @param hasFileLists whether it came with dpkg's lists of files, which changes what is predicted
   */
  public record Loaded(SystemState system, Machine machine, boolean hasFileLists) {}

  /** Starts from the inputs that say where the lists are. */
  public HostLoader(Inputs shared) {
    this.shared = shared;
    sharedLayout = SystemLoader.layoutOf(shared);
    archive = new Archive(new Tables(SystemLoader.cacheFolder(shared)));
    preview = SystemLoader.previewOf(shared, sharedLayout);
  }

  /** Returns the hosts under a folder in order: status files, folders that hold one, and roots. */
  public List<Path> hostsUnder(Path folder) {
    List<Path> hosts = new ArrayList<>();
    for (Path entry : Disk.entries(folder)) {
      String name = folder.relativize(entry).toString();
      if (name.startsWith(".")
          || name.startsWith("extended_states")
          || name.equals(HostFiles.KERNEL_FILE)
          || isSharedInput(entry)) {
        continue;
      }
      boolean isGroup =
          Disk.isNameable(entry)
              && entry.toFile().isDirectory()
              && entry.toFile().canRead()
              && !Files.isSymbolicLink(entry)
              && !isRoot(entry)
              && statusIn(entry) == null;
      List<Path> inside = isGroup ? hostsUnder(entry) : List.of();
      // A folder with nothing in it is a host whose upload failed: report it, do not drop it.
      hosts.addAll(inside.isEmpty() ? List.of(entry) : inside);
    }
    return hosts;
  }

  /** Loads one host. A root uses its own lists only if it has some and no input names others. */
  public Loaded load(Path host) {
    if (!Disk.isNameable(host)) {
      throw new InputException(host.toString(), Disk.UNNAMEABLE);
    }
    Inputs inputs;
    AptLayout layout = sharedLayout;
    if (isRoot(host)) {
      inputs = shared.withRoot(host);
      layout = SystemLoader.layoutOf(inputs);
      if (shared.lists() == null
          && (shared.root() != null || archive.folder(layout.lists()).all().isEmpty())) {
        inputs = inputs.withLists(sharedLayout.lists());
      }
    } else {
      inputs =
          shared.withStatus(
              host.toFile().isDirectory()
                  ? Objects.requireNonNullElse(statusIn(host), host.resolve("status"))
                  : host);
    }
    File status = Objects.requireNonNullElse(inputs.status(), layout.status()).toFile();
    if (status.exists() && !status.isFile() && !status.isDirectory()) {
      // Opening a pipe would wait for a writer, and hold up every later host.
      throw new InputException(status.toString(), "not a regular file");
    }
    return new Loaded(
        new SystemLoader(inputs, layout, uncached, archive, preview, activity -> {}).load(),
        Machine.of(inputs),
        new File(status.getParentFile(), "info").isDirectory());
  }

  /** Returns a digest of all that a plan depends on, apart from the machine's id. */
  public static String fingerprint(SystemState system) {
    MessageDigest digest = Sums.newDigest(Sums.SHA256);
    digest.update(system.status().records());
    digest.update((byte) 0xff);
    digest.update(system.marks().records());
    StringBuilder rest =
        new StringBuilder()
            .append(system.architectures())
            .append(system.pins())
            .append(system.notEnabled())
            .append(system.settings())
            .append(system.host().runningKernel())
            .append(system.host().codenames())
            .append(system.host().hasJournal())
            .append(system.listFaults())
            .append(system.status().warnings());
    system.pins().forEach(pin -> rest.append(pin.place()));
    for (Catalog list : system.lists()) {
      rest.append(Archive.identity(Path.of(list.file())))
          .append(list.origin().filter())
          .append(list.origin().host())
          .append(list.origin().release().name());
    }
    return HexFormat.of().formatHex(digest.digest(rest.toString().getBytes(UTF_8)));
  }

  private boolean isSharedInput(Path entry) {
    List<@Nullable Path> given = new ArrayList<>(shared.packages());
    given.add(shared.lists());
    given.add(shared.root());
    Path normal = entry.toAbsolutePath().normalize();
    return given.stream()
        .anyMatch(path -> path != null && path.toAbsolutePath().normalize().equals(normal));
  }

  private static boolean isRoot(Path folder) {
    return folder.resolve("var/lib/dpkg").toFile().isDirectory();
  }

  private static @Nullable Path statusIn(Path folder) {
    Path file = Decompression.stored(folder.resolve("status"));
    return file != null ? file : StatusFolder.insteadOf(folder.resolve("status"));
  }
}
