/** The command line. The only user of picocli. */
package org.upgradeplan.cli;
