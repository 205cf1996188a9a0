/** Words facts and proofs. */
package org.upgradeplan.explain.text;
