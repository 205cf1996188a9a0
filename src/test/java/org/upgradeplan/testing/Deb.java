package org.upgradeplan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ar.ArArchiveEntry;
import org.apache.commons.compress.archivers.ar.ArArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Builds a .deb in this process, from a line in {@link World}'s form and some files. */
public final class Deb {
  private final String line;
  private final Map<String, String> control = new TreeMap<>();
  private final Map<String, byte[]> data = new TreeMap<>();
  private final Map<String, String> links = new TreeMap<>();

  public Deb(String line) {
    this.line = line;
    control.put(
        "control",
        World.index(line).replaceAll("(?m)^(Filename|Size): .*\n", "").strip()
            + "\nMaintainer: Tests <tests@deb.example.org>\nDescription: a test\n");
  }

  /** Adds a file by its path below the root. One under etc is a conffile. */
  public Deb file(String path, String text) {
    if (path.startsWith("etc/")) {
      control.merge("conffiles", "/" + path + "\n", String::concat);
    }
    return file(path, text.getBytes(UTF_8));
  }

  public Deb file(String path, byte[] bytes) {
    data.put(path, bytes);
    return this;
  }

  public Deb link(String path, String target) {
    links.put(path, target);
    return this;
  }

  /** Adds a maintainer script, or another file beside the control file. */
  public Deb control(String name, String text) {
    control.merge(name, text, String::concat);
    return this;
  }

  public String stanza() {
    return control.get("control");
  }

  public String fileName() {
    return line.split("[ :]")[0] + "_" + line.split("[ ;]")[1].replace(":", "%3a") + ".deb";
  }

  public byte[] bytes() {
    Map<String, byte[]> controlFiles = new TreeMap<>();
    control.forEach((name, text) -> controlFiles.put(name, text.getBytes(UTF_8)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ArArchiveOutputStream ar = new ArArchiveOutputStream(bytes)) {
      add(ar, "debian-binary", "2.0\n".getBytes(UTF_8));
      add(ar, "control.tar", tar(controlFiles, Map.of()));
      add(ar, "data.tar", tar(data, links));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void add(ArArchiveOutputStream ar, String name, byte[] member) throws IOException {
    ar.putArchiveEntry(new ArArchiveEntry(name, member.length, 0, 0, 0644, 0));
    ar.write(member);
    ar.closeArchiveEntry();
  }

  private static byte[] tar(Map<String, byte[]> files, Map<String, String> links)
      throws IOException {
    SortedSet<String> paths = new TreeSet<>();
    for (String path : Stream.concat(files.keySet().stream(), links.keySet().stream()).toList()) {
      paths.add(path);
      for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
        paths.add(path.substring(0, slash + 1));
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (String path : paths) {
        TarArchiveEntry entry =
            links.containsKey(path)
                ? new TarArchiveEntry("./" + path, TarArchiveEntry.LF_SYMLINK)
                : new TarArchiveEntry("./" + path);
        byte[] content = files.getOrDefault(path, new byte[0]);
        entry.setLinkName(links.getOrDefault(path, ""));
        entry.setMode(0755);
        entry.setModTime(0);
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
