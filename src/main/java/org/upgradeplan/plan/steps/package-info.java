/** Splits a plan into steps, each of which leaves a valid system. */
@NullMarked
package org.upgradeplan.plan.steps;

import org.jspecify.annotations.NullMarked;
