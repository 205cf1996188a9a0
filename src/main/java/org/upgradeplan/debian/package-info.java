/** The formats of Debian's archive and of dpkg: versions, relations, stanzas and Release files. */
@NullMarked
package org.upgradeplan.debian;

import org.jspecify.annotations.NullMarked;
