/**
 * The search behind {@code core}: propagation, one decomposition, OLL and refutation. Sat4j decides
 * whatever propagation leaves open. docs/engine.md explains the method and why it is exact.
 */
package org.upgradeplan.bmo.engine;
