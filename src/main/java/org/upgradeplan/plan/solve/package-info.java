/**
 * Solves a request, checks the result and assembles the plan. It works on values, and opens no
 * file.
 */
@NullMarked
package org.upgradeplan.plan.solve;

import org.jspecify.annotations.NullMarked;
