package org.lotwise.dp.internal.projection;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.policy.OrderBands;
import org.lotwise.internal.Bisection;
import org.lotwise.internal.Checks;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.Costs;
import org.lotwise.problem.OrderLimits;

/**
 * In each period, the allowed order q with the least K + c·q + Q(w + q), if that beats Q(w). Q is the
 * {@link Lookahead}'s.
 */
final class LookaheadPolicy implements AdaptivePolicy {
    /** Bands are read off so many stocks for each step of the grid. */
    private static final int STOCKS_PER_STEP = 8;

    /**
     * Many paths run side by side on a thread, and each needs a curve only while it decides. It is weak, since a curve
     * holds the tables.
     */
    private static final ThreadLocal<WeakReference<Lookahead.Curve>> CURVES = new ThreadLocal<>();

    private final Lookahead lookahead;
    private final Costs costs;
    private final OrderLimits limits;

    LookaheadPolicy(Lookahead lookahead) {
        this.lookahead = lookahead;
        costs = lookahead.instance().costs();
        limits = lookahead.instance().rules().orders();
    }

    @Override
    public int periods() {
        return lookahead.instance().periods();
    }

    @Override
    public Run start() {
        ProjectedProcess.History history = lookahead.process().history();
        return new Run() {

            @Override
            public double order(int period, double stock) {
                double quantity = period > lookahead.periods() ? 0 : new Choice(period, history, stock).order(stock);
                return quantity > 0 ? quantity : NO_ORDER;
            }

            @Override
            public void observe(int period, double demand) {
                history.observe(period, demand);
            }
        };
    }

    @Override
    public List<OrderBand> bandsAfter(double... demands) {
        Checks.history(demands, periods());
        if (demands.length >= lookahead.periods()) {
            return List.of();
        }
        ProjectedProcess.History history = lookahead.process().history();
        for (int period = 1; period <= demands.length; period++) {
            history.observe(period, demands[period - 1]);
        }
        Choice choice = new Choice(demands.length + 1, history, Double.NEGATIVE_INFINITY);
        StockGrid grid = choice.levels;
        StockGrid stocks = new StockGrid(
                lookahead.instance().rules().losesSales() ? 0 : grid.origin() + history.shift(),
                grid.step() / STOCKS_PER_STEP,
                grid.size() * STOCKS_PER_STEP);
        double[] quantities = new double[stocks.size()];
        Arrays.setAll(quantities, i -> choice.order(stocks.level(i)));
        return OrderBands.of(stocks, quantities, limits, false, grid.step()).stream()
                .map(band -> withExactTop(band, choice, stocks.step()))
                .toList();
    }

    /** Where waiting starts, the band's top is found by bisection between the stocks on each side of it. */
    private static OrderBand withExactTop(OrderBand band, Choice choice, double step) {
        if (choice.order(band.below() + step / 2) > 0) {
            return band;
        }
        double waits = Bisection.first(
                band.below() - step / 2, band.below() + step / 2, 1e-12 * step, stock -> choice.order(stock) == 0);
        return new OrderBand(band.from(), Math.min(waits, band.orderUpTo()), band.orderUpTo());
    }

    private Lookahead.Curve scratch() {
        WeakReference<Lookahead.Curve> kept = CURVES.get();
        Lookahead.Curve curve = kept == null ? null : kept.get();
        if (curve == null || !curve.belongsTo(lookahead)) {
            curve = lookahead.new Curve();
            CURVES.set(new WeakReference<>(curve));
        }
        return curve;
    }

    /** The orders of one period after one history. */
    private final class Choice {
        private final Lookahead.Curve curve;
        private final StockGrid levels;
        private final double shift;
        private final double fixed;
        private final double unit;
        private double best;
        private double least;

        Choice(int period, ProjectedProcess.History history, double lowestStock) {
            curve = scratch();
            shift = history.shift();
            curve.set(period, history.state(), history.outlook(), lowestStock - shift);
            levels = curve.levels();
            fixed = costs.fixed(period);
            unit = costs.unit(period);
        }

        /** 0 for none. */
        double order(double stock) {
            double level = stock - shift;
            best = 0;
            least = curve.at(level);
            if (limits.multiple() > levels.step()) {
                double first = limits.allowed(Math.max(limits.smallest(), levels.origin() - level));
                double last = Math.min(limits.largest(), levels.level(levels.size() - 1) - level);
                for (int packs = 0; first + (packs - 0.5) * limits.multiple() <= last; packs++) {
                    offer(level, first + packs * limits.multiple());
                }
                return best;
            }
            offerBestLevel(level);
            offer(level, curve.meanDemand() - level);
            offer(level, limits.smallest());
            offer(level, limits.largest());
            return best;
        }

        /** The best level within the limits, and the bottom of the parabola through it and its neighbours. */
        private void offerBestLevel(double level) {
            double[] row = curve.costs();
            double perStep = unit * levels.step();
            int from = (int) Math.max(0, Math.ceil(levels.position(level + limits.smallest())));
            int to = (int) Math.min(row.length - 1, Math.floor(levels.position(level + limits.largest())));
            int found = -1;
            double lowest = Double.POSITIVE_INFINITY;
            double purchase = 0;
            for (int i = from; i <= to; i++, purchase += perStep) {
                if (row[i] + purchase < lowest) {
                    lowest = row[i] + purchase;
                    found = i;
                }
            }
            if (found >= 0) {
                offer(level, levels.level(found) - level);
            }
            if (found > 0 && found + 1 < row.length) {
                double falling = row[found - 1] - row[found] - perStep;
                double rising = row[found + 1] - row[found] + perStep;
                if (falling + rising > 0) {
                    offer(
                            level,
                            levels.level(found)
                                    + levels.step() * (falling - rising) / (2 * (falling + rising))
                                    - level);
                }
            }
        }

        private void offer(double level, double wanted) {
            double quantity = limits.allowed(wanted);
            if (quantity > 0 && Double.isFinite(quantity)) {
                double cost = fixed + unit * quantity + curve.at(level + quantity);
                if (cost < least) {
                    least = cost;
                    best = quantity;
                }
            }
        }
    }
}
