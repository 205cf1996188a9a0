/**
 * CUDF 2.0 and the criteria of the Mancoosi competition, as a front end of {@link
 * org.upgradeplan.bmo}. CUDF has its own, simpler rules, so nothing here uses Debian's.
 */
package org.upgradeplan.exchange.cudf;
