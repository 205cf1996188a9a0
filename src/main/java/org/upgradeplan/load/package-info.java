/** Finds and reads the files of one system and of one request, before any planning starts. */
@NullMarked
package org.upgradeplan.load;

import org.jspecify.annotations.NullMarked;
