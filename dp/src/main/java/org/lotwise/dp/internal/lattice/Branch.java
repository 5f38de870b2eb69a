package org.lotwise.dp.internal.lattice;

import org.lotwise.dp.internal.grid.StateWeights;

/** One outcome of a period. The demand and the next period's shift are in steps of the grid. */
public record Branch(double chance, double demand, double nextShift, StateWeights nextState) {}
