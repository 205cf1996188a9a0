package org.upgradeplan.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.upgradeplan.apt.Origin;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.io.Decompression;
import org.upgradeplan.io.Disk;
import org.upgradeplan.table.PackageList;
import org.upgradeplan.table.Table;
import org.upgradeplan.table.TableParser;

/** Reads the control stanza of a binary package, as deb(5) lays it out. */
public final class DebFile {
  private static final int SIGNATURE_BYTES = 8;

  private DebFile() {}

  /** Returns the name under which apt keeps a package that it has downloaded. */
  public static String nameInCache(String name, String version, String architecture) {
    return name + "_" + version.replace(":", "%3a") + "_" + architecture + ".deb";
  }

  /** Returns a list of the one package in the file, with the file's SHA256 if that is asked for. */
  static PackageList read(String file, boolean withSum) {
    Path path = Path.of(file);
    try (InputStream raw = new BufferedInputStream(Disk.open(path))) {
      raw.mark(SIGNATURE_BYTES);
      byte[] signature = raw.readNBytes(SIGNATURE_BYTES);
      if (!ArArchiveInputStream.matches(signature, signature.length)) {
        throw new InputException(file, "this is not a .deb package");
      }
      raw.reset();
      // As in apt's own listing, the size is the file's: it tells this build from the archive's.
      String control =
          control(file, raw).stripTrailing()
              + "\nSize: "
              + path.toFile().length()
              + "\nFilename: "
              + path.toAbsolutePath().normalize().toUri()
              + "\nSHA256: "
              + (withSum && Disk.isFile(path) ? Disk.sum(path, "SHA256") : "")
              + "\n";
      Table table =
          TableParser.parse(file + " (control)", StanzaKind.INDEX, control.getBytes(ISO_8859_1));
      return new PackageList(file, table, Origin.bare(Origin.Kind.LOCAL_FILE));
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
  }

  private static String control(String file, InputStream raw) throws IOException {
    ArArchiveInputStream members = new ArArchiveInputStream(raw);
    String control = null;
    for (ArchiveEntry member = members.getNextEntry();
        member != null;
        member = members.getNextEntry()) {
      if (member.getName().startsWith("control.tar")) {
        control = controlIn(file, new TarArchiveInputStream(Decompression.open(members)));
      } else if (control != null && member.getName().startsWith("data.tar")) {
        File onDisk = new File(file);
        if (onDisk.isFile() && members.getBytesRead() + member.getSize() > onDisk.length()) {
          throw new EOFException();
        }
        return control;
      }
    }
    throw new InputException(
        file, "this .deb lacks its " + (control == null ? "control.tar" : "data.tar"));
  }

  private static String controlIn(String file, TarArchiveInputStream tar) throws IOException {
    for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      boolean isControl = entry.getName().equals("./control") || entry.getName().equals("control");
      if (isControl && entry.getSize() > Limits.STANZA_BYTES) {
        throw new InputException(file, Limits.exceeded("the control file", Limits.STANZA_BYTES));
      } else if (isControl) {
        return new String(tar.readAllBytes(), ISO_8859_1);
      } else if (tar.getBytesRead() + entry.getSize() > Limits.FILE_BYTES) {
        throw new InputException(file, Limits.exceeded("control.tar", Limits.FILE_BYTES));
      }
    }
    throw new InputException(file, "control.tar holds no control file");
  }
}
