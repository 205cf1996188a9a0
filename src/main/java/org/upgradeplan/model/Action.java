package org.upgradeplan.model;

import org.jspecify.annotations.Nullable;
import org.upgradeplan.text.Labels;

/**
 * What happens to one package.
 *
 * @param kind what happens
 * @param name the package's name
 * @param arch the architecture in its stanza, which may be {@code all}
 * @param label the name, with {@code :arch} if that is foreign
 * @param section its Section, without the component; "" if it stays as it is
 * @param library whether it changes and is a library rather than a program
 * @param from the installed version
 * @param to the version after the plan
 * @param candidate the version that apt would pick, if it is not {@code to}
 * @param download where a new version comes from; null if there is none
 * @param diskChange the change in installed size, in bytes
 * @param automatic the automatic mark after the plan; for a removal, before it
 * @param remarked whether installing alone would not leave that mark
 * @param requested whether the request names the package, or a virtual name that it stands for
 * @param held whether the package is on hold
 * @param dropped whether it is in use, and goes with no successor though nobody asked for that
 * @param successor for a removal that is only a rename, the label of the package that takes over
 * @param cause why it changes; null if it does not
 */
public record Action(
    Kind kind,
    String name,
    String arch,
    String label,
    String section,
    boolean library,
    @Nullable String from,
    @Nullable String to,
    @Nullable String candidate,
    @Nullable Download download,
    long diskChange,
    boolean automatic,
    boolean remarked,
    boolean requested,
    boolean held,
    boolean dropped,
    @Nullable String successor,
    @Nullable Cause cause) {
  /** What happens to a package. */
  public enum Kind {
    /** It is new. */
    INSTALL,
    /** It moves to a newer version, or to another build of the same one. */
    UPGRADE,
    /** It moves to an older version. */
    DOWNGRADE,
    /** It goes. */
    REMOVE,
    /** It stays as it is. */
    KEEP;

    private final String label = Labels.of(this);

    /** Returns the name in JSON. */
    public String label() {
      return label;
    }
  }

  /**
   * Where a version comes from.
   *
   * @param suite its suite; "" if that has no name
   * @param file its path if it is a local .deb, and otherwise ""
   * @param bytes how much is to be downloaded
   * @param security whether it takes in a security update
   */
  public record Download(String suite, String file, long bytes, boolean security) {}
}
