/** Splits a plan into steps, each of which leaves a valid system. */
package org.upgradeplan.plan.steps;
