/**
 * The four algorithms of Argelich, Lynce and Marques-Silva. Each turns a multilevel problem into
 * one or more problems with a single objective, and hands them to an {@link
 * org.upgradeplan.bmo.paper.Optimiser} that knows nothing of levels.
 */
package org.upgradeplan.bmo.paper;
