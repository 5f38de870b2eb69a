package org.lotwise;

/** A valid request that a method or backend cannot serve. The message gives the reason and what to use instead. */
public final class CannotSolveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CannotSolveException(String message) {
        super(message);
    }

    public CannotSolveException(String message, Throwable cause) {
        super(message, cause);
    }
}
