/**
 * Boolean multilevel optimisation over plain clauses. Build a {@link org.upgradeplan.bmo.Problem}
 * and give it to one of the {@link org.upgradeplan.bmo.Algorithms}.
 *
 * <p>Literals are as in DIMACS: variable {@code v} is {@code v} when true and {@code -v} when
 * false, counting from 1. This package knows nothing of Debian and is the only user of Sat4j.
 */
@NullMarked
package org.upgradeplan.bmo;

import org.jspecify.annotations.NullMarked;
