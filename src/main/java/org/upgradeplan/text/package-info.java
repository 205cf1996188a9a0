/** Words, lists and printable text. It knows nothing of packages. */
@NullMarked
package org.upgradeplan.text;

import org.jspecify.annotations.NullMarked;
