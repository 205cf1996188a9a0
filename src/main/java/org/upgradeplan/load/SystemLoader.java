package org.upgradeplan.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.AptConfig;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Pin;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.Settings;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.index.Table;
import org.upgradeplan.model.Inputs;
import org.upgradeplan.text.Words;

/** Reads the system that some {@link Inputs} describe. */
public final class SystemLoader {
  /** The file beside a status file that holds the output of {@code uname -r} on its machine. */
  static final String KERNEL_FILE = "uname";

  private final Inputs inputs;
  private final Tables tables;
  private final Archive archive;
  private final @Nullable ReleasePreview preview;
  private final Consumer<String> progress;
  private final List<String> warnings = new ArrayList<>();

  private final AptLayout layout;
  private final Path statusFile;

  /** Whether the status file is the layout's own, rather than one from elsewhere. */
  private final boolean isOwnStatus;

  /** Whether the layout's configuration, pins and marks apply to the status file. */
  private final boolean isConfigured;

  SystemLoader(
      Inputs inputs,
      AptLayout layout,
      Tables tables,
      Archive archive,
      @Nullable ReleasePreview preview,
      Consumer<String> progress) {
    this.inputs = inputs;
    this.layout = layout;
    this.tables = tables;
    this.archive = archive;
    this.preview = preview;
    this.progress = progress;
    statusFile = Objects.requireNonNullElse(inputs.status(), layout.status());
    isOwnStatus = isSameFile(statusFile, layout.status());
    isConfigured = isOwnStatus || inputs.root() != null;
  }

  /** Loads a system, telling {@code progress} what is being done. */
  public static SystemState load(Inputs inputs, Consumer<String> progress) {
    Tables tables = new Tables(cacheFolder(inputs));
    AptLayout layout = layoutOf(inputs);
    return new SystemLoader(
            inputs, layout, tables, new Archive(tables), previewOf(inputs, layout), progress)
        .load();
  }

  /** Reads a status file alone, with no cache. */
  public static Table readStatus(Path file) {
    return TableParser.parse(TableFile.of(file, StanzaKind.STATUS));
  }

  /** Reads a Packages index alone, with no cache. */
  public static Table readIndex(Path file) {
    return TableParser.parse(TableFile.of(file, StanzaKind.INDEX));
  }

  static @Nullable Path cacheFolder(Inputs inputs) {
    return inputs.cache() ? TableCache.userFolder() : null;
  }

  static AptLayout layoutOf(Inputs inputs) {
    AptLayout layout =
        inputs.root() == null ? AptLayout.ofThisMachine() : AptLayout.under(inputs.root());
    layout.config().override(inputs.settings());
    return layout;
  }

  static @Nullable ReleasePreview previewOf(Inputs inputs, AptLayout layout) {
    if (inputs.preview() == null) {
      return null;
    } else if (!inputs.packages().isEmpty()) {
      throw new InputException("given indexes replace the lists, so no release can be previewed");
    }
    return new ReleasePreview(inputs.preview(), layout, cacheFolder(inputs));
  }

  SystemState load() {
    progress.accept("reading the installed packages");
    AptConfig config = isConfigured ? layout.config() : new AptConfig().override(inputs.settings());
    warnings.addAll(layout.configWarnings());
    Path statusFolder = StatusFolder.insteadOf(statusFile);
    Table status =
        statusFolder == null
            ? tables.read(TableFile.of(statusFile, StanzaKind.STATUS))
            : StatusFolder.read(statusFolder);
    warnings.addAll(status.warnings());
    if (status.isEmpty() && inputs.status() != null) {
      warnings.add(statusFile + ": the file is empty, so nothing counts as installed");
    }
    Path marksFile = marksFile();
    Table marks =
        marksFile == null ? Table.EMPTY : tables.read(TableFile.of(marksFile, StanzaKind.MARKS));
    List<String> declared = declaredArchitectures(config, status);
    List<String> architectures = Architectures.withInstalled(declared, status);
    // A status file from elsewhere does not say what its machine has enabled.
    boolean isDeclared = !declared.isEmpty() && (isOwnStatus || !inputs.architectures().isEmpty());
    List<String> enabled = isDeclared ? declared : architectures;
    List<String> notEnabled = Architectures.without(architectures, enabled);
    List<Catalog> lists =
        lists(enabled.isEmpty() ? List.of(Architectures.commonest(List.of())) : enabled);
    if (architectures.isEmpty()) {
      architectures = List.of(Architectures.commonest(lists.stream().map(Catalog::table).toList()));
    }
    requireIndexes(architectures.get(0), lists);
    if (isOwnStatus) {
      warnOfJournal();
    }
    List<Pin> pins = isConfigured ? layout.pins(warnings) : List.of();

    return new SystemState(
        lists,
        status,
        marks,
        architectures,
        notEnabled,
        pins,
        Settings.of(config),
        isConfigured ? machineId() : "",
        runningKernel(),
        List.copyOf(new LinkedHashSet<>(warnings)));
  }

  private @Nullable Path marksFile() {
    Path beside =
        isOwnStatus ? null : Decompression.stored(statusFile.resolveSibling("extended_states"));
    return beside == null && isConfigured && Disk.isFile(layout.marks()) ? layout.marks() : beside;
  }

  private List<String> declaredArchitectures(AptConfig config, Table status) {
    return inputs.architectures().isEmpty()
        ? Architectures.declared(
            config, isConfigured ? layout.status().resolveSibling("arch") : null, status)
        : inputs.architectures();
  }

  /** Returns this machine's kernel for its own status, or else the one named beside the status. */
  private String runningKernel() {
    if (isOwnStatus && (inputs.root() == null || isSameFile(inputs.root(), Path.of("/")))) {
      return System.getProperty("os.version");
    }
    Path file = statusFile.resolveSibling(KERNEL_FILE);
    if (!Disk.isFile(file)) {
      return "";
    }
    List<String> words = Words.of(Disk.text(file).replace("\ufeff", "").strip());
    if (words.size() != 1 || !Character.isDigit(words.get(0).charAt(0))) {
      throw new InputException(
          file.toString(), 1, "expected the output of 'uname -r', such as 6.1.0-18-amd64");
    }
    return words.get(0);
  }

  private List<Catalog> lists(List<String> architectures) {
    if (!inputs.packages().isEmpty()) {
      List<TableFile> files = new ArrayList<>();
      for (Path index : inputs.packages()) {
        files.add(TableFile.of(index, StanzaKind.INDEX));
      }
      return read(files);
    }
    Path path = Objects.requireNonNullElse(inputs.lists(), layout.lists());
    if (inputs.lists() != null && !path.toFile().isDirectory()) {
      throw new InputException(path.toString(), "no such folder");
    }
    ListsFolder folder = archive.folder(path);
    boolean isOwnFolder = isSameFile(path, layout.lists());
    List<TableFile> files =
        isOwnFolder || inputs.root() != null
            ? folder.namedBy(layout.sources(architectures, warnings), layout.config())
            : List.of();
    if (files.isEmpty() && !isOwnFolder) {
      files = folder.all();
    } else if (files.isEmpty() && preview == null && !inputs.architectures().isEmpty()) {
      // Updating the lists would not help if they are there, for another architecture.
      requireIndexes(architectures.get(0), read(folder.all()));
    }
    ReleasePreview.Swap swap =
        preview == null
            ? null
            : preview.swap(layout, folder, files, architectures, warnings, progress);
    List<TableFile> kept = swap == null ? files : swap.kept();
    String staleness =
        kept.isEmpty()
            ? null
            : folder.staleness(
                isOwnFolder
                    ? layout.state().resolve("periodic/update-success-stamp")
                    : path.resolve("lock"));
    if (staleness != null) {
      warnings.add(staleness);
    }
    List<Catalog> lists = read(kept);
    if (swap != null) {
      lists.addAll(swap.position(), swap.fetched());
    }
    return lists;
  }

  private List<Catalog> read(List<TableFile> files) {
    progress.accept("reading the package lists");
    List<Table> read = archive.read(files);
    List<Catalog> lists = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      lists.add(new Catalog(files.get(i).path().toString(), read.get(i), files.get(i).origin()));
      warnings.addAll(files.get(i).origin().release().warnings());
      warnings.addAll(read.get(i).warnings());
    }
    return lists;
  }

  /**
   * A native architecture that the user chose is a mistake without an index; another is suspect.
   */
  private void requireIndexes(String nativeArchitecture, List<Catalog> lists) {
    List<String> chosen = inputs.architectures();
    for (String architecture : chosen.isEmpty() ? List.of(nativeArchitecture) : chosen) {
      String lack = Architectures.lackOfIndex(architecture, lists);
      if (lack != null && !chosen.isEmpty() && architecture.equals(nativeArchitecture)) {
        throw new InputException(lack);
      } else if (lack != null) {
        warnings.add(lack);
      }
    }
  }

  private void warnOfJournal() {
    Path journal = layout.status().resolveSibling("updates");
    for (String name : journal.toFile().canRead() ? Disk.names(journal) : List.<String>of()) {
      if (name.chars().allMatch(Character::isDigit)) {
        warnings.add(
            journal
                + ": dpkg was interrupted and its status file is out of date; run dpkg --configure -a");
        return;
      }
    }
  }

  /** Returns whether apt would take every phased update here: in a chroot or a package build. */
  public static boolean ignoresPhasing() {
    Path init = Path.of("/proc/1/root");
    return System.getenv("SOURCE_DATE_EPOCH") != null
        || (init.toFile().canRead() && !isSameFile(init, Path.of("/")));
  }

  private String machineId() {
    if (inputs.root() == null ? ignoresPhasing() : System.getenv("SOURCE_DATE_EPOCH") != null) {
      return "";
    }
    Path file = layout.etc("machine-id", "../machine-id").normalize();
    return layout
        .config()
        .get("APT::Machine-ID", file.toFile().canRead() ? Disk.text(file).trim() : "");
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }
}
