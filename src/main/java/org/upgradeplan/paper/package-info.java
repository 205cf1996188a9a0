/**
 * The experiment of Argelich, Lynce and Marques-Silva, "On Solving Boolean Multilevel Optimization
 * Problems": its instances, tables and figure, and the file formats of other solvers.
 */
@NullMarked
package org.upgradeplan.paper;

import org.jspecify.annotations.NullMarked;
