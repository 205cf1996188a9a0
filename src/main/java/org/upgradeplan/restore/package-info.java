/**
 * Past states: locks, old status files and apt's history, and the versions that would restore one.
 */
@NullMarked
package org.upgradeplan.restore;

import org.jspecify.annotations.NullMarked;
