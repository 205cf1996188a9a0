/**
 * The experiment of Argelich, Lynce and Marques-Silva, "On Solving Boolean Multilevel Optimization
 * Problems": its instances, tables and figure.
 */
package org.upgradeplan.experiment;
