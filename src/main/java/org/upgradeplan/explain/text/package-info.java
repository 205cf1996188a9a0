/** Words facts and proofs. */
@NullMarked
package org.upgradeplan.explain.text;

import org.jspecify.annotations.NullMarked;
