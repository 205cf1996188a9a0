/**
 * Finds changes to a request that give a plan, or another one. Each is solved before it is offered.
 */
@NullMarked
package org.upgradeplan.explain.fix;

import org.jspecify.annotations.NullMarked;
