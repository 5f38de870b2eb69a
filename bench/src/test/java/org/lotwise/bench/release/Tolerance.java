package org.lotwise.bench.release;

import java.util.Map;
import java.util.regex.Pattern;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sdp.Sdp;

/**
 * How far each number of one result may lie from the release's. Most may differ only by another processor's rounding. A
 * method that solves on grids may change them, so its numbers may move as far as its stated tolerance allows.
 *
 * @param share the method's tolerance, as a share of the cost; 0 for a method with no grids
 * @param halfWidth that of the released simulated cost
 * @param samplingError the half-width of a figure that the release simulated, and that is now more precise: the
 *     objective of rs-refined, or the gaps in a summary
 * @param samePolicy false where a later release replaced the policy by a better one, and is held to that
 * @param gapPoints what a simulated gap may move by, where the optimal policy that it is paired with has changed a
 *     little
 */
record Tolerance(double share, double halfWidth, double samplingError, boolean samePolicy, double gapPoints) {
    static final Tolerance ROUNDING = new Tolerance(0, 0, 0, true);

    /** The tolerance to which ss-replan refines its grids. */
    private static final double REPLAN = 2e-3;

    /** In f8e2ac6, ss-replan had no state of demand, and its cost lay up to this share above the optimum. */
    private static final double FIRST_REPLAN = 0.01;

    /** A level is found where the cost is flat, so it may move by this many times the tolerance of the cost. */
    private static final double LEVELS = 10;

    private static final Pattern OPTIMUM = Pattern.compile("optimal_cost|optimalCost");
    private static final Pattern GAP =
            Pattern.compile("(paired_)?gap_percent|gapPercent|paired_half_width|gap %|saving_percent");
    private static final Pattern COST = Pattern.compile("(simulated|expected|controlled|mean)_?[cC]ost|lower_?[bB]ound"
            + "|cost_?[iI]gnoring_?[cC]orrelation|cost");
    private static final Pattern PART_OF_COST = Pattern.compile("(ordering|holding|penalty)_?[cC]ost");
    private static final Pattern HALF_WIDTH = Pattern.compile(".*[hH]alf_?[wW]idth");
    private static final Pattern CHANCE = Pattern.compile("stock_?[oO]ut_?[cC]hances?(\\[\\d+])?");

    Tolerance(double share, double halfWidth, double samplingError, boolean samePolicy) {
        this(share, halfWidth, samplingError, samePolicy, 0);
    }

    /** For a result or a row of that release, given its fields as text. */
    static Tolerance of(String release, String method, Map<String, String> fields) {
        double halfWidth = number(fields.getOrDefault("halfWidth", fields.get("half_width")));
        boolean first = release.equals("f8e2ac6");
        if ((first || fields.getOrDefault("place", "").startsWith("half-finished"))
                && fields.containsKey("half-width")) {
            return new Tolerance(0, 0, number(fields.get("half-width")), true);
        }
        if ("lost".equals(fields.get("shortage")) && number(fields.get("lead_time")) > 0) {
            // The releases took the nearest entry of the SDP's table there. Interpolation changes the orders on a few
            // paths.
            Tolerance own = ofMethod(first, method, halfWidth, fields);
            return new Tolerance(
                    own.share(),
                    halfWidth,
                    own.samplingError(),
                    true,
                    100 * halfWidth / 3 / number(fields.get("simulated_cost")));
        }
        return ofMethod(first, method, halfWidth, fields);
    }

    private static Tolerance ofMethod(boolean first, String method, double halfWidth, Map<String, String> fields) {
        return switch (method.replaceFirst(" .*", "")) {
            case "sdp", "sdp-projected" -> new Tolerance(Sdp.DEFAULT_TOLERANCE, halfWidth, 0, true);
            case "ss-replan" ->
                first && "true".equals(fields.get("dependsOnHistory"))
                        ? new Tolerance(FIRST_REPLAN, halfWidth, 0, false)
                        : new Tolerance(REPLAN, halfWidth, 0, true);
            case "rs-refined" -> new Tolerance(0, 0, first ? number(fields.get("errorEstimate")) : 0, true);
            default -> ROUNDING;
        };
    }

    /** For a field whose released value had that size. */
    double of(String field, double size) {
        return 1e-6 * size + 1e-8 + beyondRounding(field, size);
    }

    private double beyondRounding(String field, double size) {
        if (OPTIMUM.matcher(field).matches()) {
            return Sdp.DEFAULT_TOLERANCE * size;
        }
        if (gapPoints > 0 && field.matches(".*gap_(percent|half_width)|paired_half_width")) {
            return gapPoints;
        }
        if (GAP.matcher(field).matches()) {
            return 0.05;
        }
        if (field.equals("optimal_error") || (share > 0 && field.equals("errorEstimate"))) {
            // It describes the grids, and not the result.
            return Double.POSITIVE_INFINITY;
        }
        if (share == 0) {
            return field.matches("objective|errorEstimate|\\w+ gap %|half-width") ? samplingError : 0;
        }
        if (field.equals("gapAtMostPercent")) {
            return 100 * share;
        }
        if (field.matches("(controlled|lowerBound)HalfWidth")) {
            // The control variate is made from the values on the grids, so its noise follows them.
            return 0.1 * size;
        }
        if (field.equals("objective")) {
            return share * size;
        }
        if (COST.matcher(field).matches()) {
            // The paths are the same, and few of them order otherwise, so little of the sampling error is left.
            return share * size + halfWidth / 8;
        }
        return samePolicy ? ofPolicy(field, size) : Double.POSITIVE_INFINITY;
    }

    /** A level that moves a little changes the orders on up to five of the 1,000 paths. */
    private double ofPolicy(String field, double size) {
        if (PART_OF_COST.matcher(field).matches()) {
            return halfWidth / 3;
        }
        if (HALF_WIDTH.matcher(field).matches()) {
            return 0.02 * size;
        }
        if (CHANCE.matcher(field).matches()) {
            return 0.005;
        }
        // The stock is what demand leaves of a level, which f8e2ac6 placed only to within half a unit.
        return field.equals("stock") ? 0.5 : LEVELS * share * size;
    }

    private static double number(String text) {
        return text == null ? 0 : NumberText.read(text, '.').orElse(0);
    }
}
