package org.lotwise.method.internal.replan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.loss.DemandLaw;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/**
 * Finds the weights of a {@link ProjectedStockPolicy} by simulation.
 *
 * <p>The features move together: a large position loses few sales. So Gram–Schmidt, on the states that the policy
 * meets, makes directions whose effects on the order are uncorrelated and equally large. The cost is then nearly a sum
 * of one parabola for each direction, and three prices find its bottom. Each round has a fresh and larger sample, so
 * that the first are cheap, and the last is precise.
 */
final class WeightSearch {
    /** The periods of each round's sample. A long run has one more round, since a buyer solves many finite horizons. */
    private static final List<Integer> SIZES = List.of(10_000, 15_000, 40_000);

    private static final int LONG_RUN_SIZE = 120_000;

    /**
     * A step changes an order by this share of the standard deviation of demand. Where orders come in lots, a small
     * change moves all later orders by a period, and only a longer step is seen through that noise.
     */
    private static final double STEP = 0.08;

    private static final double STEP_WITH_LOTS = 0.3;

    /** Each unit of the position must count for at least this much, or more stock could lead to larger orders. */
    private static final double LEAST_SLOPE = 0.2;

    /** So many states are enough to tell the features apart. */
    private static final int MOST_STATES = 4000;

    /** A short cycle of periods has a constant for each. */
    private static final int MOST_CONSTANTS = 8;

    /** A feature is left out if less than this share of its variance is its own. */
    private static final double LEAST_OWN_SHARE = 1e-3;

    /** A parabola is trusted for so many steps. */
    private static final double MOST_STEPS = 4;

    private final ProjectedStockPolicy.Parts real;
    private final Instance instance;
    private final boolean hasLots;

    /** By how much a step changes an order. */
    private final double step;

    /** Without lots the search orders fractions, which makes the cost smooth in the weights. */
    private ProjectedStockPolicy.Parts parts;

    private double[] weights;
    private double cost;

    WeightSearch(ProjectedStockPolicy.Parts real, double[] start) {
        this.real = real;
        instance = real.instance();
        weights = start;
        double mean = HorizonDemand.average(instance, law -> Math.abs(law.mean()));
        double sd = Math.max(mean / 20, HorizonDemand.average(instance, DemandLaw::sd));
        // For an item that sells so little, one unit is a lot.
        hasLots = real.lot() > mean
                || (real.whole() && mean < 2)
                || instance.rules().orders().smallest() > 0
                || !instance.costs().priceBreaks().isEmpty();
        parts = hasLots ? real : real.withFractions();
        step = hasLots ? Math.max(real.whole() ? 0.5 : 0, STEP_WITH_LOTS * sd) : STEP * sd;
    }

    /** Moves all levels together on a small sample, and tries whole packs more or less. Returns the cost there. */
    double roughly() {
        SearchSample sample = new SearchSample(instance, SIZES.get(0) / 2);
        cost = price(weights, 0, sample);
        double pack = instance.rules().orders().multiple();
        for (double length = hasLots ? 4 : 16; length >= 1; length /= 2) {
            if (pack > step) {
                improve(only(ProjectedStockPolicy.EXTRA, pack), sample);
            }
            improve(MathArrays.scale(length * step, byPeriod(period -> 1)), sample);
        }
        return cost;
    }

    Policy finely() {
        List<Integer> sizes = new ArrayList<>(SIZES);
        sizes.addAll(instance.rules().isLongRun() ? List.of(LONG_RUN_SIZE) : List.of());
        for (int size : sizes) {
            SearchSample sample = new SearchSample(instance, size);
            for (double[] direction : directions(sample)) {
                improve(direction, sample);
            }
            if (size == sizes.get(sizes.size() - 1) && !parts.equals(real)) {
                // Rounding can favour a slightly higher or lower level.
                parts = real;
                cost = price(weights, 0, sample);
                improve(byPeriod(period -> Math.max(0.15, step)), sample);
            }
        }
        return new ProjectedStockPolicy(real, weights);
    }

    private void improve(double[] direction, SearchSample sample) {
        double before = price(direction, -1, sample);
        double after = price(direction, 1, sample);
        double bend = before - 2 * cost + after;
        double move = bend > 0 ? (before - after) / (2 * bend) : MOST_STEPS * Math.signum(before - after);
        move = Double.isFinite(bend) ? Math.max(-MOST_STEPS, Math.min(MOST_STEPS, move)) : 0;
        double best = Math.min(cost, Math.min(before, after));
        double found = move == 0 ? cost : price(direction, move, sample);
        if (found >= best) {
            move = best == cost ? 0 : Math.signum(before - after);
            found = best;
        }
        weights = moved(direction, move);
        cost = found;
    }

    private double price(double[] direction, double move, SearchSample sample) {
        double[] moved = moved(direction, move);
        return 1 + moved[StockFeatures.POSITION] < LEAST_SLOPE
                ? Double.POSITIVE_INFINITY
                : sample.cost(new ProjectedStockPolicy(parts, moved));
    }

    private double[] moved(double[] direction, double move) {
        return MathArrays.ebeAdd(weights, MathArrays.scale(move, direction));
    }

    /** Prices the policy as it stands, and notes the states that it meets. */
    private List<double[]> directions(SearchSample sample) {
        List<double[]> states = new ArrayList<>();
        cost = sample.cost(new ProjectedStockPolicy(parts, weights, (features, period) -> {
            double[] state = Arrays.copyOf(features, features.length + 1);
            state[features.length] = period;
            states.add(state);
        }));
        Collections.shuffle(states, new Random(1));
        List<double[]> some = states.subList(0, Math.min(states.size(), MOST_STATES));
        List<double[]> directions = new ArrayList<>();
        List<double[]> effects = new ArrayList<>();
        for (double[] candidate : candidates()) {
            double[] direction = candidate;
            double[] effect =
                    some.stream().mapToDouble(state -> effect(candidate, state)).toArray();
            double whole = 0;
            for (int i = 0; i < effects.size(); i++) {
                double share = MathArrays.linearCombination(effect, effects.get(i)) / StatUtils.sumSq(effects.get(i));
                effect = MathArrays.ebeSubtract(effect, MathArrays.scale(share, effects.get(i)));
                direction = MathArrays.ebeSubtract(direction, MathArrays.scale(share, directions.get(i)));
                whole = i == 0 ? StatUtils.sumSq(effect) : whole;
            }
            double own = StatUtils.sumSq(effect);
            if (own > LEAST_OWN_SHARE * whole && own > 1e-12 * step * step * effect.length) {
                double scale = step / Math.sqrt(own / effect.length);
                directions.add(MathArrays.scale(scale, direction));
                effects.add(MathArrays.scale(scale, effect));
            }
        }
        // If the newest are sold first, a small order only buries the older stock, so lots can pay with no fixed cost.
        if (hasLots || Stock.perishes(instance)) {
            directions.add(only(ProjectedStockPolicy.EXTRA, 2 * step));
            directions.add(MathArrays.ebeAdd(only(ProjectedStockPolicy.EXTRA, 2 * step), byPeriod(period -> 2 * step)));
        }
        directions.add(only(ProjectedStockPolicy.CUT, hasLots ? 0.25 : 0.15));
        return directions;
    }

    /** The constant, what differs among the periods, and then each feature. */
    private List<double[]> candidates() {
        List<double[]> candidates = new ArrayList<>(List.of(byPeriod(period -> 1)));
        int periods = weights.length - ProjectedStockPolicy.CONSTANTS;
        if (periods <= MOST_CONSTANTS) {
            IntStream.range(1, periods).forEach(own -> candidates.add(byPeriod(period -> period == own ? 1 : 0)));
        } else {
            candidates.add(byPeriod(period -> HorizonDemand.mean(instance, Stock.arrival(instance, period))));
            candidates.add(
                    byPeriod(period -> period == periods && !instance.rules().isLongRun() ? 1 : 0));
        }
        IntStream.range(0, StockFeatures.FEATURES).forEach(feature -> candidates.add(only(feature, 1)));
        return candidates;
    }

    /** What the direction adds to the position in a state, whose last entry is its period. */
    private static double effect(double[] direction, double[] state) {
        double effect = direction[ProjectedStockPolicy.CONSTANTS + (int) state[StockFeatures.FEATURES] - 1];
        for (int i = 0; i < StockFeatures.FEATURES; i++) {
            effect += direction[i] * state[i];
        }
        return effect;
    }

    private double[] byPeriod(IntToDoubleFunction constant) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> i < ProjectedStockPolicy.CONSTANTS
                        ? 0
                        : constant.applyAsDouble(i - ProjectedStockPolicy.CONSTANTS + 1))
                .toArray();
    }

    private double[] only(int index, double size) {
        double[] direction = new double[weights.length];
        direction[index] = size;
        return direction;
    }
}
