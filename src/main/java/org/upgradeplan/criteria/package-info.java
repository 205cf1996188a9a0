/** What makes one valid plan better than another: one class for each criterion, and the presets. */
@NullMarked
package org.upgradeplan.criteria;

import org.jspecify.annotations.NullMarked;
