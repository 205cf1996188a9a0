/** The file formats of other solvers, read and written. */
@NullMarked
package org.upgradeplan.exchange;

import org.jspecify.annotations.NullMarked;
