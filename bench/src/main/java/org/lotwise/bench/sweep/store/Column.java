package org.lotwise.bench.sweep.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns of runs.csv, in order. docs/outputs.md says what each means. */
public enum Column {
    INSTANCE(false),
    METHOD(false),
    BACKEND(false),
    STATUS(false),
    OBJECTIVE(true),
    SIMULATED_COST(true),
    HALF_WIDTH(true),
    OPTIMAL_COST(true),
    GAP_PERCENT(true),
    SECONDS(true),
    PAIRED_GAP_PERCENT(true),
    PAIRED_HALF_WIDTH(true),
    BEST_BOUND(true),
    MIP_GAP(true),
    NODES(true),
    SOLVER_SECONDS(true),
    OPTIMAL_ERROR(true),
    FILL_RATE(true),
    VARIANT(false),
    SETTINGS(false),
    PATTERN(false),
    PERIODS(true),
    FIXED(true),
    UNIT(true),
    HOLDING(true),
    PENALTY(true),
    OPENING_INVENTORY(true),
    DEMAND(false),
    CV(true),
    CORRELATION(false),
    RHO(true),
    NEIGHBOUR_CORRELATION(true),
    PATHS(true),
    SEED(true),
    MESSAGE(false),
    LEAD_TIME(true),
    SHORTAGE(false),
    MINIMUM_ORDER(true),
    MAXIMUM_ORDER(true),
    ORDER_MULTIPLE(true),
    DISCOUNT(true),
    SALVAGE(true),
    HORIZON(false),
    SERVICE(false),
    SERVICE_TARGET(true),
    SERVICE_REACHED(true),
    SERVICE_HALF_WIDTH(true),
    LOWER_BOUND(true),
    LOWER_BOUND_HALF_WIDTH(true),
    CONTROLLED_COST(true),
    CONTROLLED_HALF_WIDTH(true),
    GAP_AT_MOST_PERCENT(true),
    CONTROLLED_GAP_PERCENT(true),
    CONTROLLED_GAP_HALF_WIDTH(true),
    REVIEW(true),
    TIMING_NERVOUSNESS(true),
    QUANTITY_NERVOUSNESS(true),
    LEAD_TIME_CHANCES(false),
    IN_ORDER(false),
    MAXIMUM_BY_PERIOD(false),
    MAXIMUM_POSITION(true),
    PRICE_BREAKS(false),
    SHELF_LIFE(true),
    ISSUE(false),
    OPENING_BY_AGE(false),
    UNIT_WASTE_COST(true),
    WASTE(true),
    WASTE_COST(true),
    OPTIMUM(false),
    REPORTED_GAP_PERCENT(true),
    REPORTED_GAP_HALF_WIDTH(true),
    SOLVER_INCUMBENT(true),
    SOLVER_GAP(true),
    SOLVER_CPU_SECONDS(true),
    ROOT_BOUND(true),
    VARIABLES(true),
    INTEGER_VARIABLES(true),
    CONSTRAINTS(true),
    NONZEROS(true);

    private final boolean numeric;

    Column(boolean numeric) {
        this.numeric = numeric;
    }

    public static List<String> keys() {
        return Stream.of(values()).map(Column::key).toList();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Files of format 1 may end with the message. */
    boolean isOptional() {
        return compareTo(MESSAGE) > 0;
    }

    boolean isNumeric() {
        return numeric;
    }
}
