package org.lotwise.planning.internal.plan;

/**
 * Something that the buyer should look at.
 *
 * @param units how many units of the item may be ordered or missed because of it; 0 if it leaves today's order as it is
 */
public record Doubt(String sentence, double units) {}
