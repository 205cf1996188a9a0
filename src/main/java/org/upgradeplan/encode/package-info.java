/** Turns a resolved request into clauses, each with its reason, and solves them. */
@NullMarked
package org.upgradeplan.encode;

import org.jspecify.annotations.NullMarked;
