package org.lotwise.method.internal.rules;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.policy.Policy;

/**
 * Compass search over the parameters of a policy: step along each direction while that pays, and then halve the steps.
 */
public final class ParameterSearch {
    private static final int MOST_ROUNDS = 40;

    private final Function<double[], Policy> policies;
    private final double unit;
    private final Function<List<Policy>, double[]> costs;
    private final UnaryOperator<double[]> nearestAllowed;
    private final Map<DoubleBuffer, Double> known = new HashMap<>();

    /**
     * Prepares a search, which prices each point once.
     *
     * @param unit of which every step is a whole multiple; 0 for none
     * @param costs prices several policies side by side
     */
    public ParameterSearch(Function<double[], Policy> policies, double unit, Function<List<Policy>, double[]> costs) {
        this(policies, unit, costs, UnaryOperator.identity());
    }

    private ParameterSearch(
            Function<double[], Policy> policies,
            double unit,
            Function<List<Policy>, double[]> costs,
            UnaryOperator<double[]> nearestAllowed) {
        this.nearestAllowed = nearestAllowed;
        this.policies = policies;
        this.unit = unit;
        this.costs = costs;
    }

    /** A search whose steps end at the point that the function gives. */
    public ParameterSearch within(UnaryOperator<double[]> nearest) {
        return new ParameterSearch(policies, unit, costs, nearest);
    }

    /** This search, with another way to price policies. */
    public ParameterSearch withCosts(Function<List<Policy>, double[]> others) {
        return new ParameterSearch(policies, unit, others, nearestAllowed);
    }

    public Policy policy(double[] point) {
        return policies.apply(point);
    }

    public double cost(double[] point) {
        return price(List.of(point))[0];
    }

    /** A point that no step improves. The directions are the first steps, and are halved so many times. */
    public double[] improve(double[] start, List<double[]> directions, int halvings) {
        double[] best = start;
        for (int halving = 0; halving <= halvings; halving++) {
            boolean moved = true;
            for (int round = 0; moved && round < MOST_ROUNDS; round++) {
                double[] before = best;
                for (double[] direction : directions) {
                    best = step(best, direction, Math.scalb(1.0, -halving));
                }
                moved = !Arrays.equals(before, best);
            }
        }
        return best;
    }

    private double[] step(double[] from, double[] direction, double length) {
        List<double[]> points = List.of(from, moved(from, direction, -length), moved(from, direction, length));
        double[] prices = price(points);
        int side = prices[1] <= prices[2] ? 1 : 2;
        return prices[side] < prices[0] - 1e-9 * Math.abs(prices[0]) ? points.get(side) : from;
    }

    private double[] moved(double[] from, double[] direction, double length) {
        double[] point = from.clone();
        for (int i = 0; i < point.length; i++) {
            double move = length * direction[i];
            point[i] += unit == 0 ? move : Math.signum(move) * unit * Math.max(1, Math.rint(Math.abs(move) / unit));
        }
        return nearestAllowed.apply(point);
    }

    private double[] price(List<double[]> points) {
        List<double[]> fresh = points.stream()
                .filter(point -> !known.containsKey(DoubleBuffer.wrap(point)))
                .toList();
        if (!fresh.isEmpty()) {
            double[] prices = costs.apply(fresh.stream().map(policies).toList());
            IntStream.range(0, prices.length).forEach(i -> known.put(DoubleBuffer.wrap(fresh.get(i)), prices[i]));
        }
        return points.stream()
                .mapToDouble(point -> Objects.requireNonNull(known.get(DoubleBuffer.wrap(point))))
                .toArray();
    }
}
