package org.upgradeplan.model;

import java.util.List;

/**
 * Something to know before saying yes to a plan.
 *
 * @param kind what sort of thing it is
 * @param packages the labels of all the packages that it is about
 * @param text the thing as a sentence, which names the first few of them
 * @param details the whole list of which the text gives the first few; empty if it gives all
 * @param command a shell command that deals with it; "" if there is none
 */
public record Attention(
    Kind kind, List<String> packages, String text, List<String> details, String command) {

  /** Makes an entry whose text leaves nothing out. */
  public Attention(Kind kind, List<String> packages, String text) {
    this(kind, packages, text, List.of(), "");
  }

  /** Copies the lists. */
  public Attention {
    details = List.copyOf(details);
    packages = List.copyOf(packages);
  }

  /** The sorts of thing, in the order in which a plan lists them. */
  public enum Kind {
    /** The machine may no longer boot, be reached, or be logged in to. */
    VITAL,
    /** Packages lose their configuration files, and any data that their scripts delete. */
    PURGE,
    /** dpkg stopped half way through some packages. */
    INTERRUPTED,
    /** The package lists cannot be trusted for this answer, or cause its refusal. */
    SOURCES,
    /** Packages in use go, with no successor. */
    DROPPED,
    /** Commands go from the bin folders. */
    COMMANDS_LOST,
    /** dpkg will ask about configuration files. */
    CONFFILE,
    /** Two packages ship one file, and the plan has to keep them apart. */
    OVERLAP,
    /** Packages move to older versions. */
    DOWNGRADE,
    /** An upgrade leaves packages behind. */
    KEPT_BACK,
    /** A file system of this machine is too full. */
    SPACE,
    /** Something changes that only a reboot replaces. */
    REBOOT,
    /** Services are predicted to need a restart. */
    RESTART,
    /** Manual packages or services move to another major version. */
    MAJOR_VERSION,
    /** Packages come from another release than the system's. */
    OTHER_SUITE,
    /** Manual packages stay although no source offers them. */
    UNSUPPORTED
  }
}
