package org.lotwise.dp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Arma;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.Information;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.dp.internal.garch.GarchProcess;
import org.lotwise.dp.internal.gaussian.GaussianProcess;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.fixtures.Enumeration;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The engine against enumeration, and its quick lattices against the one that takes any demand. */
class EngineTest {
    static LongStream seeds() {
        return LongStream.range(0, 24L * Integer.getInteger("seeds", 1));
    }

    static Optimum solve(Instance instance, double tolerance) {
        return new Engine(instance, new Effort(tolerance, 2e11, 5e9), Workers.NONE).solve();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theKernelsOfNormalDemandAgreeWithTheSumOverShocks(long seed) {
        Instance instance =
                RandomRules.finite(seed, seed % 3 == 0 ? RandomRules.Kind.NORMAL : RandomRules.Kind.CORRELATED);
        int covered = instance.rules().losesSales() ? 0 : instance.leadTime().periods();
        Instance solved = instance.demand() instanceof GarchDemand
                ? instance.withRules(Rules.NONE)
                : instance.rules().losesSales() ? instance.withLeadTime(LeadTime.NONE) : instance;
        ShockProcess process = instance.demand() instanceof NormalDemand normal
                ? new GaussianProcess(normal, covered)
                : new GarchProcess((GarchDemand) instance.demand());

        assertAgree(solve(solved, 2e-4), new Engine(solved, new Effort(2e-4, 2e11, 5e9), Workers.NONE).solve(process));
    }

    /** A period is likelier to sell if the last one did. */
    private record Streaks(double low, double high) implements Information {
        @Override
        public double[] start() {
            return new double[] {0};
        }

        @Override
        public DemandLaw law(int period, double[] state) {
            return state[0] == 0
                    ? DemandLaw.discrete(1 - low, 0, low)
                    : DemandLaw.discrete(1 - high, 0, high / 2, high / 2);
        }

        @Override
        public double[] next(int period, double[] state, double demand) {
            return new double[] {demand > 0 ? 1 : 0};
        }

        @Override
        public List<Range> ranges(int period) {
            return List.of(Range.whole(0, 1));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void countsWithInformationOfTheirOwnAreSolvedExactlyUnderAnyRules(long seed) {
        Instance rules = RandomRules.finite(seed, RandomRules.Kind.DISCRETE);
        Instance instance = rules.withDemand(DemandModel.of(rules.periods(), new Streaks(0.3, 0.9)));

        Optimum found = solve(instance, 2e-4);

        assertThat(found.error()).isZero();
        assertThat(found.cost()).isCloseTo(Enumeration.optimum(instance), within(1e-8));
        Evaluation simulated = new Simulator(20_000, seed).evaluate(instance, found.policy());
        assertThat(simulated.cost()).isCloseTo(found.cost(), within(2.5 * simulated.halfWidth() + 1e-9));
    }

    /** The state is the last deviation from a mean of 30. */
    private record Autoregressive(double rho) implements Information {
        @Override
        public double[] start() {
            return new double[] {0};
        }

        @Override
        public DemandLaw law(int period, double[] state) {
            return new NormalLaw(30 + rho * state[0], 5);
        }

        @Override
        public double[] next(int period, double[] state, double demand) {
            return new double[] {demand - 30};
        }

        @Override
        public List<Range> ranges(int period) {
            return List.of(Range.between(-35, 35));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void autoregressiveDemandThatIsStatedAsInformationHasTheOptimumOfTheBuiltInModel(long seed) {
        Instance drawn = RandomRules.finite(seed, RandomRules.Kind.NORMAL);
        Instance rules = drawn.rules().losesSales() ? drawn.withLeadTime(LeadTime.NONE) : drawn;
        double[] mean = new double[rules.periods()];
        Arrays.fill(mean, 30);

        assertAgree(
                solve(rules.withDemand(DemandModel.of(mean.length, new Autoregressive(0.6))), 1e-3),
                solve(
                        rules.withDemand(NormalDemand.withArma(
                                mean,
                                Arma.of(new double[] {0.6}, new double[0]).withPast(new double[] {0}, new double[0]),
                                5)),
                        2e-4));
    }

    /** Demand of 0 or 6, against a maximum that is near its mean: the backlog wanders far below the first guess. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theRangeReachesAsDeepAsAMaximumLetsTheBacklogGo(int maximum) {
        int periods = 40;
        int[][] values = new int[periods][];
        double[][] chances = new double[periods][];
        Arrays.fill(values, new int[] {0, 6});
        Arrays.fill(chances, new double[] {0.5, 0.5});
        Instance instance = new Instance(
                "",
                Costs.constant(periods, 3, 1, 1, 2),
                0,
                DiscreteDemand.of(values, chances),
                LeadTime.NONE,
                Rules.NONE.withOrders(OrderLimits.NONE.withMaximum(maximum)));

        Optimum found = solve(instance, 2e-4);

        assertThat(found.rangeProved()).isTrue();
        assertThat(found.cost()).isCloseTo(Enumeration.optimum(instance), withinPercentage(1e-7));
    }

    @Test
    void aRangeThatNoTheoremCoversIsNotCalledProved() {
        Instance pipeline = new Instance(
                "",
                Costs.constant(30, 5, 0, 1, 9),
                0,
                PoissonDemand.of(DoubleStream.generate(() -> 2).limit(30).toArray()),
                LeadTime.of(2),
                Rules.NONE.withShortage(Shortage.LOST));

        assertThat(solve(pipeline, 2e-4).rangeProved()).isFalse();
        assertThat(solve(pipeline.withCosts(Costs.constant(30, 0, 0, 1, 9)), 2e-4)
                        .rangeProved())
                .isTrue();
    }

    /** The best level jumps where a lot starts to cover one more period. That is seldom at a state of the lattice. */
    @Test
    void aCoarsePolicyChangesItsLotWhereAFineOneDoes() {
        double[] mean = {50, 60, 80, 70, 40, 30, 50, 60};
        NormalDemand demand = NormalDemand.withArma(mean, Arma.of(new double[] {0.8}, new double[0]), 8);
        Instance instance = new Instance("", Costs.constant(8, 120, 0, 1, 10), 0, demand);
        Policy coarse = solve(instance, 1e-2).policy();
        Policy fine = solve(instance, 1e-6).policy();

        int otherLots = 0;
        for (int seen = 1; seen < 7; seen++) {
            for (double surprise = -20; surprise <= 20; surprise += 0.1) {
                double[] history = Arrays.copyOf(mean, seen);
                history[seen - 1] += surprise;
                double apart = coarse.bandsAfter(history).get(0).orderUpTo()
                        - fine.bandsAfter(history).get(0).orderUpTo();
                otherLots += Math.abs(apart) > 10 ? 1 : 0;
            }
        }
        assertThat(otherLots).isLessThanOrEqualTo(4);
    }

    private static void assertAgree(Optimum one, Optimum other) {
        assertThat(one.cost()).isCloseTo(other.cost(), within(1e-7 + 2 * (one.error() + other.error())));
    }
}
