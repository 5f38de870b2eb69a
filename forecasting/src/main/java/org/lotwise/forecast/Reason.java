package org.lotwise.forecast;

/** Why a period's sales are not taken for its demand as they stand. */
public enum Reason {
    BEFORE_LAUNCH,
    STOCK_OUT,
    DISCONTINUED,
    CLOSED,
    OUTLIER,
    NEGATIVE,
    EVENT
}
