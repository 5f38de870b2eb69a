package org.lotwise.dp.internal.lattice;

import org.lotwise.dp.internal.grid.StateGrid;

/**
 * One period's values, by row of its states and then by level.
 *
 * @param size the number of levels; there may be spare rows, and spare room in each
 */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
public record ValueTable(double[][] rows, StateGrid states, int size, Extension below) {}
