package org.lotwise.sdp.comparison;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;

/** Seeded instances with random mixes of rules. */
public final class RandomRules {
    /** The kinds of demand to draw from. */
    public enum Kind {
        DISCRETE,
        COUNTS,
        NORMAL,
        CORRELATED
    }

    private final Random random;
    private final int periods;
    private final Kind kind;
    /** A typical demand. */
    private final double scale;

    private RandomRules(long seed, Kind kind) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.kind = kind;
        periods = 1 + Math.max(random.nextInt(5), random.nextInt(5));
        scale = kind == Kind.DISCRETE || kind == Kind.COUNTS ? 3 : 30;
    }

    /** Any mix but a service target. */
    public static Instance of(long seed, Kind kind) {
        return new RandomRules(seed, kind).instance(kind + " " + seed, true);
    }

    public static Instance of(long seed) {
        return of(seed, Kind.values()[(int) (seed % Kind.values().length)]);
    }

    public static Instance finite(long seed, Kind kind) {
        return new RandomRules(seed, kind).instance(kind + " " + seed, false);
    }

    /** With a service target, and enough opening stock for the lead time. It has no other rule. */
    public static Instance withService(long seed) {
        RandomRules draw = new RandomRules(seed, Kind.CORRELATED);
        int lead = draw.random.nextInt(Math.min(3, draw.periods));
        Costs costs = Costs.perPeriod(
                draw.rates(draw.pick(0, 20, 150)),
                draw.rates(draw.pick(0, 0, 2)),
                draw.rates(1),
                draw.rates(draw.pick(0, 0, 3)));
        double level = draw.pick(0.6, 0.9, 0.99);
        ServiceTarget target =
                draw.random.nextBoolean() ? ServiceTarget.noStockOut(level) : ServiceTarget.fillRate(level);
        return new Instance(
                "service " + seed,
                costs,
                120 * lead + draw.pick(0, 0, 60),
                draw.normal(true),
                LeadTime.of(lead),
                Rules.NONE.withService(target));
    }

    private Instance instance(String name, boolean mayRepeat) {
        DemandModel demand = demand();
        boolean longRun = mayRepeat && kind != Kind.CORRELATED && random.nextInt(4) == 0;
        boolean lost = random.nextBoolean();
        int longest = lost && scale > 3 ? 1 : 2;
        int lead = random.nextBoolean() ? 0 : Math.min(longRun ? 9 : periods - 1, 1 + random.nextInt(longest));
        double[] unit = rates(pick(0, 1, 3));
        Costs costs = Costs.perPeriod(rates(pick(0, 1, 5) * scale), unit, rates(1), rates(pick(4, 9, 30)))
                .withDiscount(pick(1, 1, 0.9))
                .withSalvage(
                        longRun ? 0 : pick(0, 0.9) * Arrays.stream(unit).min().orElseThrow());
        double multiple = pick(0, 0, Math.rint(0.7 * scale));
        double minimum = pick(0, 0, Math.rint(1.4 * scale));
        double maximum = pick(
                Double.POSITIVE_INFINITY,
                Math.rint(longRun ? 3 * scale : 2 * scale + 0.4),
                longRun || minimum > 0 ? 4 * scale : scale);
        Rules rules = new Rules(
                lost ? Shortage.LOST : Shortage.BACKLOG,
                new OrderLimits(minimum, maximum, multiple),
                Optional.empty(),
                longRun ? Horizon.LONG_RUN : Horizon.FINITE);
        double[] onOrder = DoubleStream.generate(() -> pick(0, scale, 2 * scale - 1))
                .limit(lead)
                .toArray();
        return new Instance(
                name, costs, pick(0, 0, 2 * scale + 1, lost ? 1 : -scale), demand, LeadTime.of(lead, onOrder), rules);
    }

    private DemandModel demand() {
        return switch (kind) {
            case DISCRETE -> discrete();
            case COUNTS -> random.nextBoolean() ? PoissonDemand.of(means()) : NegativeBinomialDemand.of(means(), 2);
            case NORMAL -> normal(false);
            case CORRELATED ->
                random.nextInt(4) > 0
                        ? normal(true)
                        : GarchDemand.of(
                                means(),
                                Arma.of(new double[0], new double[0]),
                                Garch.of(12, new double[] {0.4}, new double[] {pick(0, 0.2)}));
        };
    }

    private DiscreteDemand discrete() {
        int[][] values = new int[periods][];
        double[][] chances = new double[periods][];
        for (int i = 0; i < periods; i++) {
            values[i] = new int[] {random.nextInt(3), 1 + random.nextInt(4), 2 + random.nextInt(5)};
            double first = 0.1 + 0.5 * random.nextDouble();
            chances[i] = new double[] {first, 0.3, 0.7 - first};
        }
        return DiscreteDemand.of(values, chances);
    }

    private NormalDemand normal(boolean correlated) {
        Correlation correlation = !correlated
                ? Correlation.NONE
                : random.nextBoolean()
                        ? Correlation.lag1(pick(-0.4, 0.5))
                        : Correlation.geometric(pick(-0.6, 0.5, 0.8));
        return NormalDemand.withCv(means(), pick(0.1, 0.2, 0.3), correlation);
    }

    private double[] means() {
        return DoubleStream.generate(() -> scale * (0.4 + 1.2 * random.nextDouble()))
                .limit(periods)
                .toArray();
    }

    private double[] rates(double typical) {
        boolean varies = random.nextInt(3) == 0;
        return DoubleStream.generate(() -> varies ? typical * (0.7 + 0.6 * random.nextDouble()) : typical)
                .limit(periods)
                .toArray();
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /**
     * Whole numbers, and rates that jump from period to period. A salvage value or a rising unit cost may make the
     * largest order pay, however much is in stock.
     */
    public static Instance speculative(long seed) {
        RandomRules draw = new RandomRules(seed, Kind.DISCRETE);
        Function<double[], double[]> rates = choices -> DoubleStream.generate(() -> draw.pick(choices))
                .limit(draw.periods)
                .toArray();
        Costs costs = Costs.perPeriod(
                        rates.apply(new double[] {0, 5, 25, 40}),
                        rates.apply(new double[] {0, 1, 1, 6}),
                        rates.apply(new double[] {0, 0.5, 5}),
                        rates.apply(new double[] {0, 2, 20}))
                .withDiscount(draw.pick(1, 0.9))
                .withSalvage(draw.pick(0, 3, 3, 8));
        Rules rules = Rules.NONE
                .withShortage(draw.random.nextBoolean() ? Shortage.LOST : Shortage.BACKLOG)
                .withOrders(new OrderLimits(draw.pick(0, 0, 5), draw.pick(8, 24), draw.pick(0, 0, 4)));
        LeadTime lead = LeadTime.of(draw.random.nextInt(Math.min(2, draw.periods)));
        return new Instance("speculative " + seed, costs, draw.pick(0, 6, 20), draw.discrete(), lead, rules);
    }
}
