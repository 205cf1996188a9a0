package org.upgradeplan.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.Field;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.load.PackageFiles;
import org.upgradeplan.text.Printable;

/**
 * Writes an end state as a lock: a status file with a stanza for each package, in order. It is a
 * stored format, so fields may be added but never changed or taken away.
 */
final class LockText {
  private static final List<Field> COPIED =
      List.of(
          Field.ARCHITECTURE,
          Field.VERSION,
          Field.MULTI_ARCH,
          Field.SOURCE,
          Field.ESSENTIAL,
          Field.PROTECTED,
          Field.IMPORTANT,
          Field.PRIORITY,
          Field.SECTION,
          Field.INSTALLED_SIZE,
          Field.PRE_DEPENDS,
          Field.DEPENDS,
          Field.RECOMMENDS,
          Field.SUGGESTS,
          Field.CONFLICTS,
          Field.BREAKS,
          Field.REPLACES,
          Field.PROVIDES);

  private final StringBuilder text = new StringBuilder();

  private LockText() {}

  static String of(EndState end) {
    LockText lock = new LockText();
    Map<PkgVersion, PackageFiles.Location> locations =
        PackageFiles.of(end.installation().versions());
    List<PkgVersion> versions = end.installation().versions();
    for (int i = 0; i < versions.size(); i++) {
      PkgVersion version = versions.get(i);
      boolean isLast = i == versions.size() - 1;
      lock.field("Package", version.pkg().name());
      // Early in the stanza, so that a reader knows a lock for one wherever it was cut.
      lock.field(
          Field.LOCK_PART.label(), i == 0 ? (isLast ? "only" : "first") : isLast ? "last" : "");
      lock.stanza(version, locations.get(version), end.isAutomatic(version.pkg()));
    }
    return lock.text.toString();
  }

  private void stanza(
      PkgVersion version, PackageFiles.@Nullable Location location, boolean automatic) {
    field("Status", (version.pkg().isHeld() ? "hold" : "install") + " ok installed");
    for (Field field : COPIED) {
      field(field.label(), version.stanza().get(field));
    }
    if (location != null) {
      field("URI", location.uri());
      field("Filename", location.uri().isEmpty() ? location.filename() : "");
      field("Size", version.stanza().get(Field.SIZE));
      field("SHA256", location.sha256());
    }
    // Always last, so that a reader can tell a stanza that was cut short.
    field("Auto-Installed", automatic ? "1" : "0");
    text.append('\n');
  }

  private void field(String name, String value) {
    if (!value.isEmpty()) {
      text.append(name).append(": ").append(Printable.of(value.replace('\t', ' '))).append('\n');
    }
  }
}
