package org.lotwise.problem;

/** A way in which an instance departs from backlogs, unlimited orders and a plain sum of costs over T periods. */
public enum Rule {
    LOST_SALES("shortage"),
    MINIMUM_ORDER("orders.minimum"),
    MAXIMUM_ORDER("orders.maximum"),
    ORDER_MULTIPLE("orders.multiple"),
    DISCOUNT("costs.discount"),
    SALVAGE("costs.salvage"),
    NO_STOCK_OUT("service.noStockOut"),
    FILL_RATE("service.fillRate"),
    LONG_RUN("horizon"),
    DUE_LATER("dueLater");

    private final String key;

    Rule(String key) {
        this.key = key;
    }

    /** The key that sets the rule in an instance file. */
    public String key() {
        return key;
    }

    public boolean isService() {
        return this == NO_STOCK_OUT || this == FILL_RATE;
    }

    public boolean isOrderLimit() {
        return this == MINIMUM_ORDER || this == MAXIMUM_ORDER || this == ORDER_MULTIPLE;
    }
}
