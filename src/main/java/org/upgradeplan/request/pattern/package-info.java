/** Expands globs, regular expressions and apt's patterns into packages. */
@NullMarked
package org.upgradeplan.request.pattern;

import org.jspecify.annotations.NullMarked;
