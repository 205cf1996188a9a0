/** Finds the fewest facts that rule something out. It knows no sentences. */
@NullMarked
package org.upgradeplan.explain.proof;

import org.jspecify.annotations.NullMarked;
