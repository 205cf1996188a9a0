package org.upgradeplan.model;

/**
 * A package that an upgrade leaves behind.
 *
 * @param label the package
 * @param version the version that it ends at
 * @param candidate the version that it does not reach
 * @param reason why, in one line
 * @param cause the fact at the bottom of it, which packages may share
 */
public record KeptBack(
    String label, String version, String candidate, String reason, String cause) {}
