/** Finds and reads a system: files, compression, the cache and mirrors. */
@NullMarked
package org.upgradeplan.load;

import org.jspecify.annotations.NullMarked;
