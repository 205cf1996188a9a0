package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.text.Printable;

/** What the disk of a planned system tells beyond its packages. Nothing is read until asked for. */
public final class Machine {
  /** For a system that came with no files. */
  public static final Machine UNKNOWN = new Machine(null);

  private static final List<String> UNIT_FOLDERS =
      List.of("\n/lib/systemd/system/", "\n/usr/lib/systemd/system/");
  private static final String UNIT = ".service";

  private final @Nullable Inputs inputs;

  private Machine(@Nullable Inputs inputs) {
    this.inputs = inputs;
  }

  public static Machine of(Inputs inputs) {
    return new Machine(inputs);
  }

  /** Returns whether the plan is for the machine that this runs on. */
  public boolean isThisOne() {
    return inputs != null
        && inputs.status() == null
        && (inputs.root() == null || inputs.root().equals(Path.of("/")));
  }

  /** Returns its host name, or else the path that it was read from. */
  public String name() {
    if (inputs == null) {
      return "";
    } else if (inputs.status() != null) {
      return inputs.status().toString();
    }
    Path root = requireNonNullElse(inputs.root(), Path.of("/"));
    Path file = root.resolve(isThisOne() ? "proc/sys/kernel/hostname" : "etc/hostname");
    String name = Disk.isFile(file) && Files.isReadable(file) ? Disk.text(file).strip() : "";
    return name.isEmpty() ? root.toString() : name;
  }

  /** Returns the folder of dpkg's lists of files, or null if the system came without them. */
  public @Nullable Path fileLists() {
    if (inputs == null) {
      return null;
    }
    Path status =
        inputs.status() != null ? inputs.status() : SystemLoader.layoutOf(inputs).status();
    Path folder = status.resolveSibling("info");
    return folder.toFile().isDirectory() && folder.toFile().canRead() ? folder : null;
  }

  /** Returns the services that a package ships: its systemd units, or else its init scripts. */
  public static List<String> servicesOf(Path fileLists, String name, String architecture) {
    Path file = fileLists.resolve(name + ".list");
    file = Disk.isFile(file) ? file : fileLists.resolve(name + ":" + architecture + ".list");
    boolean isUsable =
        Disk.isFile(file)
            && file.toFile().canRead()
            && file.toFile().length() <= Limits.SMALL_FILE_BYTES;
    String paths =
        isUsable ? "\n" + new String(Disk.bytes(file, "the file"), ISO_8859_1) + "\n" : "";
    List<String> services = new ArrayList<>();
    for (String folder : UNIT_FOLDERS) {
      for (String unit : namesIn(paths, folder)) {
        String service =
            unit.endsWith(UNIT) ? unit.substring(0, unit.length() - UNIT.length()) : "";
        // A template runs only as its instances, and what a timer starts ends by itself.
        if (!service.isEmpty()
            && !service.endsWith("@")
            && !paths.contains(folder + service + ".timer\n")) {
          services.add(service);
        }
      }
    }
    return services.isEmpty() ? namesIn(paths, "\n/etc/init.d/") : services;
  }

  /** Returns a name that all folders on one file system share; "" if there is no such folder. */
  public static String fileSystemOf(String folder) {
    try {
      return String.valueOf(Files.getAttribute(Path.of(folder), "unix:dev"));
    } catch (IOException | UnsupportedOperationException e) {
      return "";
    }
  }

  /** Returns what one more kernel takes in /boot, going by the largest image and initrd there. */
  public static long bytesPerKernel() {
    long image = 0;
    long initrd = 0;
    for (File file : Eviction.children(new File("/boot"))) {
      image = file.getName().startsWith("vmlinu") ? Math.max(image, file.length()) : image;
      initrd = file.getName().startsWith("initrd") ? Math.max(initrd, file.length()) : initrd;
    }
    return image + initrd;
  }

  private static List<String> namesIn(String paths, String folder) {
    List<String> names = new ArrayList<>();
    for (int at = paths.indexOf(folder); at >= 0; at = paths.indexOf(folder, at + 1)) {
      String name = paths.substring(at + folder.length(), paths.indexOf('\n', at + 1));
      if (!name.isEmpty() && !name.contains("/")) {
        names.add(Printable.of(name));
      }
    }
    return names;
  }

  /** Returns apt's history.log. That of a status file from elsewhere lies beside it. */
  Path historyLog() {
    if (inputs != null && hasOwnStatus()) {
      return SystemLoader.layoutOf(inputs).historyLog();
    }
    Path beside =
        inputs == null || inputs.status() == null
            ? null
            : inputs.status().resolveSibling("history.log");
    if (beside == null || !Disk.isFile(beside)) {
      throw new InputException(
          "undoing needs apt's history, so it takes this machine or a root, or a history.log beside the status file");
    }
    return beside;
  }

  /**
   * Returns the folder in which apt keeps the packages that it has downloaded, if that is known.
   */
  public @Nullable Path archives() {
    return inputs != null && hasOwnStatus() ? SystemLoader.layoutOf(inputs).archives() : null;
  }

  private boolean hasOwnStatus() {
    return inputs != null
        && (inputs.status() == null
            || Disk.isSameFile(inputs.status(), SystemLoader.layoutOf(inputs).status()));
  }
}
