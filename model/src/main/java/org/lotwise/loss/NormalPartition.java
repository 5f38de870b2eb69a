package org.lotwise.loss;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.lotwise.internal.Checks;
import org.lotwise.internal.StandardNormal;

/**
 * The partition of the standard normal that minimises the largest error of Jensen's bound on its loss function (Rossi,
 * Tarim, Prestwich and Hnich, 2014).
 *
 * <p>Within a region the error peaks at the region's conditional mean, and the best partition has the same peak in
 * every region. Given a trial error, each boundary follows from the one before by a root search. An outer search finds
 * the error at which the regions, laid from the left, meet their mirror image.
 */
public final class NormalPartition {
    public static final int MAX_REGIONS = 100;

    private static final Map<Integer, NormalPartition> COMPUTED = new ConcurrentHashMap<>();

    /** Stands in for minus infinity: density and tail are both 0 there in double precision. */
    private static final double FAR_LEFT = -40;

    private final double[] masses;
    private final double[] means;
    private final double error;

    private NormalPartition(int regions) {
        double[] edges = new double[regions + 1];
        edges[0] = FAR_LEFT;
        edges[regions] = -FAR_LEFT;
        error = regions == 1 ? StandardNormal.density(0) : root(trial -> layRegions(trial, edges), 1e-6, 0.2);
        layRegions(error, edges);
        masses = new double[regions];
        means = new double[regions];
        for (int i = 0; i <= (regions - 1) / 2; i++) {
            masses[regions - 1 - i] = mass(edges[i], edges[i + 1]);
            masses[i] = masses[regions - 1 - i];
            means[regions - 1 - i] = -mean(edges[i], edges[i + 1]);
            means[i] = mean(edges[i], edges[i + 1]);
        }
    }

    public static NormalPartition minimax(int regions) {
        return COMPUTED.computeIfAbsent(Checks.between("regions", regions, 1, MAX_REGIONS), NormalPartition::new);
    }

    /** The probability of each region, from left to right. */
    public double[] masses() {
        return masses.clone();
    }

    /** The conditional mean of each region, from left to right. */
    public double[] means() {
        return means.clone();
    }

    /** The largest distance from Jensen's bound up to the loss function. */
    public double error() {
        return error;
    }

    /** Fills the left half of the edges, and returns by how much the innermost region's error passes the trial. */
    private static double layRegions(double trial, double[] edges) {
        int regions = edges.length - 1;
        int innermost = (regions - 1) / 2;
        for (int i = 0; i < innermost; i++) {
            double left = edges[i];
            if (peakError(left, 0) <= trial) {
                return -trial;
            }
            edges[i + 1] = root(right -> peakError(left, right) - trial, Math.max(left, -8), 0);
        }
        edges[innermost + 1] = regions % 2 == 0 ? 0 : -edges[innermost];
        return peakError(edges[innermost], edges[innermost + 1]) - trial;
    }

    private static double peakError(double left, double right) {
        if (right - left < 1e-6) {
            return 0;
        }
        double mean = mean(left, right);
        return mean * mass(left, mean) + StandardNormal.density(mean) - StandardNormal.density(left);
    }

    private static double mass(double left, double right) {
        return StandardNormal.tail(-right) - StandardNormal.tail(-left);
    }

    private static double mean(double left, double right) {
        return (StandardNormal.density(left) - StandardNormal.density(right)) / mass(left, right);
    }

    private static double root(UnivariateFunction function, double from, double to) {
        return new BrentSolver(1e-14, 1e-16, 0).solve(1000, function, from, to);
    }
}
