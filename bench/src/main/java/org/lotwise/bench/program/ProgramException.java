package org.lotwise.bench.program;

/** A program gave no usable answer. The message ends with the end of its standard error. */
public final class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Kind kind;

    /** How it failed. */
    public enum Kind {
        /** It answered with an error, or with something that is no answer. */
        ERROR,
        TIMEOUT,
        CRASHED
    }

    ProgramException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
