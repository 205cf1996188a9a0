package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.io.CacheFolder;
import org.upgradeplan.io.Disk;
import org.upgradeplan.load.table.TableCache;
import org.upgradeplan.table.Table;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Words;

/** Finds the services that each installed package ships, in dpkg's lists of files. */
final class ServiceUnits {
  private static final List<String> UNIT_FOLDERS =
      List.of("\n/lib/systemd/system/", "\n/usr/lib/systemd/system/");
  private static final String UNIT = ".service";
  private static final String LIST = ".list";

  private ServiceUnits() {}

  /**
   * Returns the services by the name of each list, or null if the lists are not there. Reading them
   * all is slow, so the result is cached until dpkg runs again.
   */
  static @Nullable Map<String, List<String>> read(
      Path info, Table status, @Nullable Path cacheFolder) {
    if (!info.toFile().isDirectory() || !info.toFile().canRead()) {
      return null;
    }
    CacheFolder cache =
        cacheFolder == null || status.identity().isEmpty()
            ? null
            : new CacheFolder(TableCache.entriesUnder(cacheFolder));
    String name = Integer.toHexString(info.toAbsolutePath().toString().hashCode()) + ".services";
    String key = status.identity() + " " + info.toFile().lastModified();
    CacheFolder.Entry entry = cache == null ? null : cache.read(name, key);
    String text = entry == null ? scan(info) : entry.text();
    if (cache != null && entry == null) {
      CacheFolder.inBackground(() -> cache.write(name, key, CacheFolder.Entry.of(text)));
    }
    Map<String, List<String>> services = new TreeMap<>();
    for (String line : Words.split(text, '\n')) {
      List<String> words = Words.split(line, '\t');
      services.put(words.get(0), words.subList(1, words.size()));
    }
    return services;
  }

  /** Returns a line for each package that has services: its name and theirs, between tabs. */
  private static String scan(Path info) {
    StringBuilder text = new StringBuilder();
    for (String name : Disk.names(info)) {
      Path file = info.resolve(name);
      if (name.endsWith(LIST)
          && Disk.isFile(file)
          && file.toFile().canRead()
          && file.toFile().length() <= Limits.SMALL_FILE_BYTES) {
        List<String> services =
            servicesIn("\n" + new String(Disk.bytes(file, "the file"), ISO_8859_1) + "\n");
        text.append(
            services.isEmpty()
                ? ""
                : name.substring(0, name.length() - LIST.length())
                    + "\t"
                    + String.join("\t", services)
                    + "\n");
      }
    }
    return text.toString();
  }

  /** Returns the systemd units among some paths, or else the init scripts. */
  private static List<String> servicesIn(String paths) {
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
}
