package org.upgradeplan.model;

import java.util.List;

/**
 * A pick among alternatives.
 *
 * @param owner the label of the package that has the relation; "" for a requested virtual name
 * @param relation the or-group as written, or the virtual name
 * @param chosen the label of the package that meets it
 * @param passedOver the first alternative on offer, or the other providers
 */
public record Choice(String owner, String relation, String chosen, List<String> passedOver) {}
