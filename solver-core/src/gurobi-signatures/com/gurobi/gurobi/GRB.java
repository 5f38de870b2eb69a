package com.gurobi.gurobi;

/** Constants, parameters and attributes. */
public final class GRB {
    private GRB() {}

    public static final char LESS_EQUAL = '<';
    public static final char EQUAL = '=';
    public static final char GREATER_EQUAL = '>';
    public static final char CONTINUOUS = 'C';
    public static final char INTEGER = 'I';
    public static final double INFINITY = 1e100;

    /** How a solve ended. */
    public static final class Status {
        private Status() {}

        public static final int OPTIMAL = 2;
        public static final int INFEASIBLE = 3;
        public static final int INF_OR_UNBD = 4;
        public static final int UNBOUNDED = 5;
        public static final int NODE_LIMIT = 8;
        public static final int TIME_LIMIT = 9;
    }

    /** Why a call failed. */
    public static final class Error {
        private Error() {}

        public static final int DATA_NOT_AVAILABLE = 10005;
        public static final int NO_LICENSE = 10009;
        public static final int SIZE_LIMIT_EXCEEDED = 10010;
    }

    /** Whole-number settings. */
    public enum IntParam {
        OutputFlag,
        Threads,
        Seed
    }

    /** Real settings. */
    public enum DoubleParam {
        TimeLimit,
        NodeLimit,
        MIPGap,
        MIPGapAbs,
        FeasibilityTol,
        IntFeasTol
    }

    /** Whole-number results. */
    public enum IntAttr {
        Status,
        SolCount
    }

    /** Real results. */
    public enum DoubleAttr {
        ObjBound,
        NodeCount,
        X
    }
}
