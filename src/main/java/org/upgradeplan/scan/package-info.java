/** The reports of vulnerability scanners, and which installed packages their findings are about. */
@NullMarked
package org.upgradeplan.scan;

import org.jspecify.annotations.NullMarked;
