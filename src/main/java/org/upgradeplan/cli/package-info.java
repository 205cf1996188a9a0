/** The command line. The only user of picocli. */
@NullMarked
package org.upgradeplan.cli;

import org.jspecify.annotations.NullMarked;
