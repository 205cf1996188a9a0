/**
 * Turns a request into clauses: what is allowed, what is reachable, then each clause with its
 * reason.
 */
@NullMarked
package org.upgradeplan.encode;

import org.jspecify.annotations.NullMarked;
