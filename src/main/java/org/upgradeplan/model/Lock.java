package org.upgradeplan.model;

/**
 * The end state of a plan, written down.
 *
 * @param plan the plan that leads to it
 * @param text the lock file: a status file of dpkg's, with marks and checksums; "" if there is no
 *     plan
 */
public record Lock(Plan plan, String text) {}
