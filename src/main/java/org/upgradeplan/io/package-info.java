/** Files, decompression and the cache folder. It knows nothing of packages. */
@NullMarked
package org.upgradeplan.io;

import org.jspecify.annotations.NullMarked;
