/**
 * The experiment of Argelich, Lynce and Marques-Silva, "On Solving Boolean Multilevel Optimization
 * Problems": its instances, tables and figure.
 */
@NullMarked
package org.upgradeplan.experiment;

import org.jspecify.annotations.NullMarked;
