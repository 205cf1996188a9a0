/** The way in for programs: {@link org.upgradeplan.plan.Planner} loads a system and plans on it. */
@NullMarked
package org.upgradeplan.plan;

import org.jspecify.annotations.NullMarked;
