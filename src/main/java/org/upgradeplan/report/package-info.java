/** Prints a plan: as text, JSON, apt commands or a web page. It sees only the model's values. */
@NullMarked
package org.upgradeplan.report;

import org.jspecify.annotations.NullMarked;
