package org.lotwise.sales.internal;

import java.util.List;

/** The stock on hand now, and what arrives at the start of each of the first periods. */
public record OpeningStock(double onHand, List<Double> onOrder) {}
