package org.lotwise.sdp;

import org.lotwise.internal.WeightedRows;

/** Reads a layer between its states, a whole row of levels at a time. It is for use by one thread. */
final class LayerReader {
    private final Layer layer;
    private final WeightedRows blend = new WeightedRows();
    private final double[] blended;
    private int lastRow;

    LayerReader(Layer layer) {
        this.layer = layer;
        blended = new double[layer.size()];
    }

    /** The values at a state. The array is good until the next call, and must not be changed. */
    double[] at(State state) {
        StateGrid states = layer.states();
        Cubic.split(
                states.second(),
                state.second(),
                1,
                (line, lineShare) -> Cubic.split(states.first(), state.first(), lineShare, (column, share) -> {
                    lastRow = states.row(column, line);
                    blend.add(share, layer.rows()[lastRow]);
                }));
        if (blend.count() == 1) {
            blend.clear();
            return layer.rows()[lastRow];
        }
        blend.writeTo(blended, 0, layer.size());
        return blended;
    }

    /** Sets {@code out[i]} to the value at the state and the level index {@code offset + i·stride}. */
    void sample(State state, double offset, int stride, double[] out, int count) {
        Cubic.sample(at(state), layer.size(), offset, stride, out, count);
    }
}
