package org.lotwise.bench.cli.output;

/** How the program ends, when it is not with 0. */
public final class ExitStatus {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_SOLUTION = 3;
    public static final int SOME_ITEMS_FAILED = 4;
    public static final int STOPPED = 130;

    private ExitStatus() {}
}
