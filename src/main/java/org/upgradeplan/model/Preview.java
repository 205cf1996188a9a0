package org.upgradeplan.model;

import java.nio.file.Path;
import java.util.List;

/**
 * A release to fetch from a mirror.
 *
 * @param mirror the repository's URL; "" for those of the system's own Debian sources
 * @param suites the suites to fetch
 * @param keyrings the keys to trust; apt's own if empty
 * @param checkSignature whether a Release file must be signed by one of them
 */
public record Preview(
    String mirror, List<String> suites, List<Path> keyrings, boolean checkSignature) {
  /** Copies the lists. */
  public Preview {
    suites = List.copyOf(suites);
    keyrings = List.copyOf(keyrings);
  }

  /** Returns a preview of suites from the system's own mirrors, checked against apt's keys. */
  public static Preview of(String... suites) {
    return new Preview("", List.of(suites), List.of(), true);
  }

  /** Returns a copy that fetches from this URL. */
  public Preview withMirror(String mirror) {
    return new Preview(mirror, suites, keyrings, checkSignature);
  }

  /** Returns a copy that trusts these keyrings only. */
  public Preview withKeyrings(List<Path> keyrings) {
    return new Preview(mirror, suites, keyrings, checkSignature);
  }
}
