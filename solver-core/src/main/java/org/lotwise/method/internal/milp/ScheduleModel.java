package org.lotwise.method.internal.milp;

import java.util.SortedMap;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;

/** A MILP whose solution gives the periods of the reviews. */
interface ScheduleModel {
    LinearModel model();

    /** By the period of each review, with binaries rounded: its cumulative level, in the model's units. */
    SortedMap<Integer, Double> levels(MilpResult solution);
}
