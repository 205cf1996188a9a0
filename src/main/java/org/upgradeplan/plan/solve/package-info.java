/**
 * Solves a request, checks the result and assembles the plan. It works on values, and opens no
 * file.
 */
package org.upgradeplan.plan.solve;
