package org.lotwise.method.internal.milp;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.loss.PiecewiseLoss;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;

/**
 * The numbers that go into the MILP, in units that make them near 1: solvers' tolerances are absolute.
 *
 * <p>They are also rounded to about ten digits. An instance then gives the solver the very same model whatever its
 * units, so that of two equally good schedules it picks the same one. The rounding does not reach the result, which is
 * recomputed from the schedule.
 */
final class ScaledData {
    private static final int DROPPED_BITS = 20;

    /** A window is widened by this share of a typical demand, so that neither rounding nor tolerances can empty it. */
    private static final double SLACK = 1e-3;

    private final CycleCosts costs;
    private final CycleProblem problem;
    private final MethodOptions options;
    private final double quantityUnit;
    private final double rateUnit;

    private final boolean scaled;

    /**
     * Expected backlog is at least {@code intercept − steepness × expected closing stock}, before the upper bound's
     * shift.
     */
    record Line(double intercept, double steepness) {}

    /** The piecewise-linear loss of one run of periods. The backlog is also at least 0. */
    record Loss(List<Line> lines, double shift) {}

    /** The cumulative levels that a review may take, in the instance's own units. */
    record Levels(double lowest, double highest, boolean dropsLines) {}

    /** Unless it is scaled, the numbers stay as the instance has them. */
    ScaledData(CycleCosts costs, MethodOptions options, boolean scaled) {
        this.costs = costs;
        this.scaled = scaled;
        problem = costs.problem();
        this.options = options;

        double typical = average(period -> Math.abs(problem.periodLaw(period).mean())
                + problem.periodLaw(period).sd());
        quantityUnit = scaled ? firstPositive(typical, Math.abs(problem.openingInventory())) : 1;
        double holding = average(problem.costs()::holding);
        double penalty = average(problem.costs()::penalty);
        rateUnit = scaled ? firstPositive(Math.min(holding, penalty), Math.max(holding, penalty)) : 1;
    }

    int periods() {
        return problem.periods();
    }

    boolean mustReviewAtStart() {
        return problem.mustReviewAtStart();
    }

    /** What one unit of the MILP's objective is worth. */
    double costUnit() {
        return quantityUnit * rateUnit;
    }

    /** The cost of the periods that no order can reach. */
    double leadCost() {
        return rounded(problem.lead().cost() / costUnit());
    }

    double fixedCost(int period) {
        return rounded(problem.costs().fixed(period) / costUnit());
    }

    /** 0 after the last period. */
    double unitCost(int period) {
        return period > periods() ? 0 : rounded(problem.costs().unit(period) / rateUnit);
    }

    double holdingCost(int period) {
        return rounded(problem.costs().holding(period) / rateUnit);
    }

    /** Stock on hand is expected stock plus backlog, so a unit of expected backlog pays holding as well as penalty. */
    double backlogCost(int period) {
        return problem.rules().losesSales()
                ? rounded(problem.backlogRate(period) / rateUnit)
                : holdingCost(period) + rounded(problem.costs().penalty(period) / rateUnit);
    }

    /** What a cycle that ends in the period pays for each lost sale, on top of its backlog costs. */
    double endCost(int last) {
        return rounded(problem.endRate(last) / rateUnit);
    }

    /** The least level at which the cycle meets the service target, in the instance's own units. */
    double floor(int first, int last) {
        return costs.floor(new Cycle(first, last));
    }

    boolean hasServiceTarget() {
        return problem.rules().service().isPresent();
    }

    /** Whether the opening inventory meets the service target until a first review in the period, or T + 1 for none. */
    boolean mayWaitUntil(int review) {
        return !hasServiceTarget() || Double.isFinite(costs.openingCosts()[review]);
    }

    /** The smallest expected order of a review; 0 for no limit. */
    double smallestOrder() {
        return quantity(problem.rules().orders().smallest());
    }

    /** The largest expected order of a review; infinite for no limit. */
    double largestOrder(int period) {
        return quantity(problem.rules().orders().largest(period));
    }

    /** No useful order is larger, in the instance's own units. */
    double mostEverOrdered() {
        return costs.highestLevel() - costs.lowestLevel();
    }

    CycleProblem problem() {
        return problem;
    }

    /** A cost for each unit, in the model's units. */
    double rate(double value) {
        return rounded(value / rateUnit);
    }

    /** What a period pays for lying beyond the shelf life of the review's lot. */
    double expiryCost(int review, int period) {
        return rounded(problem.expiryCost(review, period) / costUnit());
    }

    /** What a period pays on top of that if it comes before the first review. */
    double openingExpiryCost(int period) {
        return rounded(problem.openingExpiryCost(period) / costUnit());
    }

    /** A quantity of the model, in the instance's own units. */
    double unscaled(double value) {
        return value * quantityUnit;
    }

    double openingInventory() {
        return quantity(problem.openingInventory());
    }

    Levels allLevels(double highest) {
        return new Levels(problem.openingInventory(), highest, false);
    }

    Levels window(double lowest, double highest) {
        double slack = SLACK * quantityUnit + 1e-8 * Math.max(Math.abs(lowest), Math.abs(highest));
        return new Levels(Math.max(problem.openingInventory(), lowest - slack), highest + slack, true);
    }

    /** The expected demand from period 1 through a lead time after the period. */
    double cumulativeMean(int period) {
        return quantity(problem.cumulativeMean(period));
    }

    Loss loss(int review, int period) {
        return loss(review, period, allLevels(Double.POSITIVE_INFINITY));
    }

    /**
     * The lines of a run's loss function. Given a window of levels, it leaves out each line that is nowhere the highest
     * within it.
     */
    Loss loss(int review, int period, Levels levels) {
        PiecewiseLoss loss = problem.law(review, period).bound(options.bound(), options.regions());
        double origin = problem.origin(review);
        double steepest = levels.dropsLines() ? loss.tail(levels.lowest() - origin) : 1;
        double flattest = levels.dropsLines() ? loss.tail(levels.highest() - origin) : 0;
        List<Line> lines = IntStream.range(0, loss.regions())
                .filter(line -> loss.steepness(line) >= flattest && loss.steepness(line) <= steepest)
                .mapToObj(line -> new Line(quantity(loss.intercept(line)), loss.steepness(line)))
                .toList();
        return new Loss(lines, quantity(loss.shift()));
    }

    double quantity(double value) {
        return rounded(value / quantityUnit);
    }

    private double average(IntToDoubleFunction byPeriod) {
        return IntStream.rangeClosed(1, periods()).mapToDouble(byPeriod).sum() / periods();
    }

    private static double firstPositive(double preferred, double fallback) {
        return DoubleStream.of(preferred, fallback)
                .filter(value -> value > 0)
                .findFirst()
                .orElse(1);
    }

    private double rounded(double value) {
        if (!scaled || Double.isInfinite(value)) {
            return value;
        }
        long bits = Double.doubleToLongBits(value) + (1L << (DROPPED_BITS - 1));
        return Double.longBitsToDouble(bits >> DROPPED_BITS << DROPPED_BITS);
    }
}
