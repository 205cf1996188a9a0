/** The file formats of other solvers, read and written. */
package org.upgradeplan.exchange;
