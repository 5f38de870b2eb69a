package org.lotwise.bench.sweep.store;

import org.lotwise.CannotSolveException;
import org.lotwise.bench.program.ProgramException;

/** Why a run, or an instance's SDP, gave nothing. */
public record Failure(RunStatus status, String message) {
    public static Failure of(Throwable cause) {
        if (cause instanceof ProgramException failure) {
            return new Failure(RunStatus.valueOf(failure.kind().name()), String.valueOf(failure.getMessage()));
        }
        return cause instanceof CannotSolveException
                ? new Failure(RunStatus.UNSUPPORTED, String.valueOf(cause.getMessage()))
                : new Failure(RunStatus.ERROR, cause.toString());
    }
}
