/** One request planned for many hosts. */
@NullMarked
package org.upgradeplan.fleet;

import org.jspecify.annotations.NullMarked;
