/** Works out what a person should know before carrying a plan out. */
@NullMarked
package org.upgradeplan.plan.attention;

import org.jspecify.annotations.NullMarked;
