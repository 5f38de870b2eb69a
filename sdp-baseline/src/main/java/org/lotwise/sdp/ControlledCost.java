package org.lotwise.sdp;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.InvalidInputException;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.internal.Moments;

/** A policy's true cost, estimated with a control variate by an {@link InformationRelaxation}. */
public final class ControlledCost {
    private static final double MUCH_NARROWER = 2;

    private final InformationRelaxation source;
    private final double[] byPath;

    /** The half-width of an error that is the same on every path, and independent of them. */
    private final double commonError;

    ControlledCost(InformationRelaxation source, double[] byPath, double commonError) {
        this.commonError = commonError;
        this.source = source;
        this.byPath = byPath;
    }

    public Estimate estimate() {
        return widened(meanOf(byPath), commonError);
    }

    /**
     * Takes in a plain simulation of the same policy, weighing each by its precision. That matters for a policy far
     * from optimal, whose cost the control variate follows poorly. Where the plain one would add little, this is
     * returned as it is.
     */
    public ControlledCost pooledWith(Evaluation plain) {
        double own = estimate().halfWidth();
        if (own <= plain.halfWidth() / MUCH_NARROWER) {
            return this;
        }
        double plainShare = Math.pow(own / Math.hypot(own, plain.halfWidth()), 2);
        return new ControlledCost(
                source,
                Arrays.stream(byPath)
                        .map(cost -> cost + plainShare * (plain.cost() - cost))
                        .toArray(),
                Math.hypot((1 - plainShare) * commonError, plainShare * plain.halfWidth()));
    }

    /** How much more this policy costs than another, path by path. Both must come from one relaxation. */
    public Estimate excessOver(ControlledCost other) {
        if (!source.equals(other.source)) {
            throw new InvalidInputException(
                    "The two costs are from different paths; take both from one InformationRelaxation.");
        }
        double[] excess = MathArrays.ebeSubtract(byPath, other.byPath);
        return widened(meanOf(excess), Math.hypot(commonError, other.commonError));
    }

    private static Estimate widened(Estimate estimate, double error) {
        return new Estimate(estimate.mean(), Math.hypot(estimate.halfWidth(), error), estimate.paths());
    }

    static Estimate meanOf(double[] values) {
        Moments moments = new Moments();
        moments.add(values, values.length);
        return new Estimate(moments.mean(), moments.halfWidth(), values.length);
    }
}
