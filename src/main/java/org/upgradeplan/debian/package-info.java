/** The file formats and rules of dpkg and apt, with no knowledge of where files are kept. */
@NullMarked
package org.upgradeplan.debian;

import org.jspecify.annotations.NullMarked;
