package org.lotwise.forecast.internal.count;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The ways in which a slow item's level may move, each a discount and a growth, with their prior weights.
 *
 * <p>One short history can hardly tell a constant level from one that moves, but the items of a file together can. So
 * the weights may be learnt from them, as those of the mixture that best explains their sales (empirical Bayes).
 */
public final class LevelWeights {
    private static final double[] DISCOUNTS = {1, 0.98, 0.95, 0.9, 0.82, 0.7, 0.5};
    private static final double[] DISCOUNT_WEIGHTS = {0.3, 0.15, 0.15, 0.15, 0.12, 0.08, 0.03};
    private static final double[] GROWTHS = {0, -0.02, -0.06};

    /** The weight of each decline, beside that of no trend. */
    private static final double DECLINE_WEIGHT = 0.02;

    static final int COUNT = DISCOUNTS.length * GROWTHS.length;

    /** The weights for an item by itself. */
    public static final LevelWeights USUAL = new LevelWeights(IntStream.range(0, COUNT)
            .mapToDouble(way -> DISCOUNT_WEIGHTS[way % DISCOUNTS.length] * (growth(way) == 0 ? 1 : DECLINE_WEIGHT))
            .toArray());

    /** Fewer items than this teach too little. */
    private static final int LEAST_ITEMS = 20;

    /** The usual weights count as so many items, so that no way is ruled out for an item that clearly follows it. */
    private static final double USUAL_ITEMS = 1;

    private static final int ROUNDS = 100;

    private final double[] weights;

    private LevelWeights(double[] weights) {
        this.weights = weights;
    }

    /**
     * Learns the weights by the EM algorithm. Each item gives the likelihood of its sales under each way, up to a
     * factor of its own.
     */
    public static LevelWeights learntFrom(List<double[]> likelihoods) {
        if (likelihoods.size() < LEAST_ITEMS) {
            return USUAL;
        }
        double[] weights = USUAL.weights;
        for (int round = 0; round < ROUNDS; round++) {
            double[] items = MathArrays.normalizeArray(USUAL.weights, USUAL_ITEMS);
            for (double[] likelihood : likelihoods) {
                double[] posterior = MathArrays.normalizeArray(MathArrays.ebeMultiply(weights, likelihood), 1);
                items = MathArrays.ebeAdd(items, posterior);
            }
            weights = MathArrays.normalizeArray(items, 1);
        }
        return new LevelWeights(weights);
    }

    static double discount(int way) {
        return DISCOUNTS[way % DISCOUNTS.length];
    }

    static double growth(int way) {
        return GROWTHS[way / DISCOUNTS.length];
    }

    double weight(int way) {
        return weights[way];
    }
}
