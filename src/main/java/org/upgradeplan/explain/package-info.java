/** Turns proofs and further solves into reasons that a person can follow. */
@NullMarked
package org.upgradeplan.explain;

import org.jspecify.annotations.NullMarked;
