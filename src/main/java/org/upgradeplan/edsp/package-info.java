/** apt's External Dependency Solver Protocol, version 0.5. */
@NullMarked
package org.upgradeplan.edsp;

import org.jspecify.annotations.NullMarked;
