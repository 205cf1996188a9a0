package org.upgradeplan.encode;

import org.upgradeplan.text.Labels;

/** Something that a level counts. */
public enum Criterion {
  /** Requests and removals not carried out. */
  UNMET,
  /** Installed packages with no version left. */
  REMOVED,
  REMOVED_MANUAL,
  /** Versions to be installed that are not installed now. */
  CHANGED,
  /** Packages to be installed that have no version now. */
  NEW,
  /** Installed packages with another candidate that do not end at it. */
  OUTDATED,
  OUTDATED_MANUAL,
  /** Manual packages still on offer that end with neither themselves nor a successor. */
  LOST,
  /** Or-groups of changed versions met neither as the maintainer meant nor by what was there. */
  LATER_ALTERNATIVES,
  /** Changed versions that are not the candidate. */
  OFF_CANDIDATE,
  /** Satisfiable Recommends of changed versions left unmet. */
  UNMET_RECOMMENDS,
  /** KiB to download. */
  DOWNLOAD_SIZE;

  public String label() {
    return Labels.of(this);
  }
}
