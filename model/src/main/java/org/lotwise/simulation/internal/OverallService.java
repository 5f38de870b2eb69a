package org.lotwise.simulation.internal;

import org.lotwise.problem.ServiceTarget;

/**
 * A measure of service over all the periods of a window, pooled over paths. It is 1 − Σ short / Σ whole. For a fill
 * rate these are the demand that was late and all demand. For a chance of no stock-out they are the periods that ended
 * with a shortage and all periods.
 */
public final class OverallService {
    private final ServiceTarget.Measure measure;
    private int paths;
    private double shortSum;
    private double wholeSum;
    private double shortSquares;
    private double wholeSquares;
    private double products;

    public OverallService(ServiceTarget.Measure measure) {
        this.measure = measure;
    }

    /** Takes in so many paths, whose counts cover the window and nothing else. */
    public OverallService add(ServiceCounts counts, int count) {
        boolean fills = measure == ServiceTarget.Measure.FILL_RATE;
        for (int path = 0; path < count; path++) {
            double shortage = fills ? counts.late[path] : counts.stockOuts[path];
            double whole = fills ? counts.demanded[path] : counts.periods();
            shortSum += shortage;
            wholeSum += whole;
            shortSquares += shortage * shortage;
            wholeSquares += whole * whole;
            products += shortage * whole;
        }
        paths += count;
        return this;
    }

    public void add(OverallService other) {
        paths += other.paths;
        shortSum += other.shortSum;
        wholeSum += other.wholeSum;
        shortSquares += other.shortSquares;
        wholeSquares += other.wholeSquares;
        products += other.products;
    }

    /** 1 where there is no demand. */
    public double level() {
        return wholeSum > 0 ? 1 - shortSum / wholeSum : 1;
    }

    /** Of the 95 % confidence interval. A ratio r of two totals has the variance of Σ (short − r·whole) / Σ whole. */
    public double halfWidth() {
        double share = 1 - level();
        double squares = Math.max(0, shortSquares - share * (2 * products - share * wholeSquares));
        return wholeSum > 0 ? 1.96 * Math.sqrt(squares * paths / (paths - 1)) / wholeSum : 0;
    }
}
