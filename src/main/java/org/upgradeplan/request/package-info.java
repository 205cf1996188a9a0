/** Resolves a request against a system: which versions it wishes for, and which it allows. */
@NullMarked
package org.upgradeplan.request;

import org.jspecify.annotations.NullMarked;
