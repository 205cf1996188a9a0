/** Prints a plan: as text, JSON, apt commands or a web page. It sees only the model's values. */
package org.upgradeplan.report;
