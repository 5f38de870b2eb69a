package org.lotwise.planning;

/**
 * What planning in every period would have come to on past sales.
 *
 * @param safetyStock the textbook safety-stock rule, on the same forecasts
 */
public record BacktestResult(Score method, Score safetyStock) {

    /**
     * One way of ordering, over all the periods that were replayed.
     *
     * @param fillRate the share of sales that was served from stock
     * @param meanStock at the end of a period
     */
    public record Score(double cost, double fillRate, double meanStock) {}
}
