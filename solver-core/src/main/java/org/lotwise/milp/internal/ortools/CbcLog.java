package org.lotwise.milp.internal.ortools;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.SolverReport;

/** What only CBC's log tells about a solve. */
final class CbcLog {
    /** For passing the model, and for CBC to notice the limit by itself, which keeps its bound and its process. */
    private static final double GRACE_SECONDS = 0.5;

    /** With a solution CBC watches the clock, but may need a while to hand that solution over. */
    private static final double HAND_OVER_SECONDS = 60;

    private static final Pattern INCUMBENT = Pattern.compile("Cbc\\d+I.*[sS]olution (found )?of .*");
    private static final Pattern STOP_AT_GAP = Pattern.compile("Cbc0011I Exiting as integer gap of (\\d[\\d.e+-]*) .*");

    private final double limit;
    private boolean hasSolution;
    private double gapLeft;

    CbcLog(double limit) {
        this.limit = limit;
    }

    void read(String line) {
        hasSolution |= INCUMBENT.matcher(line).matches();
        Matcher stop = STOP_AT_GAP.matcher(line);
        if (stop.matches()) {
            gapLeft = Double.parseDouble(stop.group(1));
        }
    }

    /** The seconds from the start after which the process is to be ended. */
    double deadlineSeconds() {
        return limit + (hasSolution ? HAND_OVER_SECONDS : GRACE_SECONDS);
    }

    /** If CBC restarts its search and the new one stops at the gap, it reports the objective as the bound. */
    SolverReport corrected(Matrix matrix, SolverReport outcome) {
        return outcome.hasSolution()
                ? new SolverReport(
                        outcome.stop(),
                        Math.min(outcome.bound(), matrix.cost(outcome.values()) - gapLeft),
                        outcome.nodes(),
                        outcome.cpuSeconds(),
                        outcome.values())
                : outcome;
    }
}
