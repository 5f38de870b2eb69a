package org.lotwise.problem;

/** What becomes of demand that finds no stock. */
public enum Shortage {
    /** It waits, and pays the penalty in every period that it does. */
    BACKLOG,
    /** It is gone, and pays the penalty once. */
    LOST
}
