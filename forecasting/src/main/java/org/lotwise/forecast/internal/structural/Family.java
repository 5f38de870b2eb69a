package org.lotwise.forecast.internal.structural;

/** The groups of structural models that a combination weighs, by their usual names. */
public enum Family {
    MEAN("constant mean"),
    SMOOTHING("exponential smoothing"),
    THETA("Theta"),
    DAMPED("damped trend"),
    ARMA("ARMA");

    private final String description;

    Family(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
