package org.lotwise.dp.internal.lattice;

/**
 * What one period's decisions, over all its states, show about the range of stock.
 *
 * @param lowestReorderPoint every level below it orders; minus infinity if there is no such level
 * @param highestReached no order ends above it
 * @param highestCandidate on a finer lattice an order might end as high as this
 * @param riseAtBottom the least by which the lowest level costs more than the best
 * @param riseAtTop the same for the highest level
 */
public record RangeUse(
        double lowestReorderPoint,
        double highestReached,
        double highestCandidate,
        double riseAtBottom,
        double riseAtTop) {}
