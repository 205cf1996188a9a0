/**
 * The formats and rules of apt: configuration, sources, pins, phasing and history. It opens no
 * file.
 */
@NullMarked
package org.upgradeplan.apt;

import org.jspecify.annotations.NullMarked;
