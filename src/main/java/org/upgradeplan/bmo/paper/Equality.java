package org.upgradeplan.bmo.paper;

import java.math.BigInteger;
import org.upgradeplan.bmo.engine.WeightedClauses;

/**
 * That a weighted sum of variables has its minimum.
 *
 * @param sum as clauses "not x", one for each variable
 * @param total the least that it can be under the constraints before this one
 */
public record Equality(WeightedClauses sum, BigInteger total) {}
