/**
 * The universe of packages. Each input file becomes a flat {@link org.upgradeplan.index.Table}; a
 * {@link org.upgradeplan.index.Universe} lays them over each other and decodes a name only when it
 * is asked for, so that a plan pays for the packages that it touches and not for the archive.
 */
@NullMarked
package org.upgradeplan.index;

import org.jspecify.annotations.NullMarked;
