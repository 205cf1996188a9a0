/** Turns files into tables, and keeps those in the cache. */
@NullMarked
package org.upgradeplan.load.table;

import org.jspecify.annotations.NullMarked;
