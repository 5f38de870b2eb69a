package org.lotwise.problem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

class UncertainArrivalsTest {
    private static final int PATHS = 40_000;
    private static final int PERIODS = 6;
    private static final LeadTime LEAD = LeadTime.uncertain(new int[] {2, 3, 4}, new double[] {0.2, 0.5, 0.3});

    /** Four standard errors of a share of the paths. */
    private static final Offset<Double> SAMPLING = Offset.offset(0.01);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leadTimesHaveTheStatedLawAndCrossOnlyIfTheyMay(boolean inOrder) {
        int[][] arrivals = arrivals(LEAD.withInOrder(inOrder));

        for (int lead = 1; lead <= 4; lead++) {
            int periods = lead;
            assertThat(share(path -> arrivals[0][path] - 1 == periods)).isCloseTo(LEAD.chance(lead), SAMPLING);
            assertThat(share(path -> arrivals[1][path] - 2 == periods)).isCloseTo(LEAD.chance(lead), SAMPLING);
        }
        // The second order overtakes the first if it takes 2 periods, and the first takes 4.
        assertThat(share(path -> arrivals[1][path] < arrivals[0][path]))
                .isCloseTo(inOrder ? 0 : 0.2 * 0.3, inOrder ? within(0.0) : SAMPLING);
    }

    /** In period 1 it is 3 periods old, and comes then with the chance of a lead time of 3, given at least 3. */
    @Test
    void anOrderThatIsOpenAtTheStartArrivesByItsAge() {
        int[][] arrivals = arrivals(LEAD.withOnOrder(0, 4));

        assertThat(share(path -> arrivals[2][path] == 1)).isCloseTo(0.5 / 0.8, SAMPLING);
        assertThat(arrivals[2]).containsOnly(1, 2);
    }

    @ParameterizedTest
    @EnumSource(Horizon.class)
    void resultsDoNotDependOnThreadsOrOnTheOtherPolicies(Horizon horizon) {
        Instance instance =
                instance(LEAD).withRules(Rules.NONE.withHorizon(horizon).withShelfLife(ShelfLife.of(2)));
        int paths = horizon == Horizon.FINITE ? 10_000 : 26_000;

        Evaluation alone = new Simulator(paths, 7, 1).evaluate(instance, upTo(20));
        Evaluation shared = new Simulator(paths, 7, 3)
                .compare(instance, List.of(upTo(9), upTo(20)))
                .get(1)
                .evaluation();

        assertThat(shared.cost()).isEqualTo(alone.cost());
        assertThat(shared.waste()).isEqualTo(alone.waste()).isPositive();
    }

    private static Policy upTo(double level) {
        return new RsPolicy(
                PERIODS,
                IntStream.rangeClosed(1, PERIODS)
                        .mapToObj(period -> new RsPolicy.Review(period, level))
                        .toList());
    }

    private static Instance instance(LeadTime leadTime) {
        return new Instance("", Costs.constant(PERIODS, 0, 0, 1, 9), 0, PoissonDemand.of(4, 4, 4, 4, 4, 4), leadTime);
    }

    /** By path, the periods in which the orders of 1 unit (placed in period 1), 2 (in period 2) and 4 units arrive. */
    private static int[][] arrivals(LeadTime leadTime) {
        Inventory inventory = new Inventory(instance(leadTime), PATHS);
        inventory.start(PATHS, 11);
        int[][] arrivals = new int[3][PATHS];
        double[] quantities = new double[PATHS];
        for (int period = 1; period <= PERIODS; period++) {
            Arrays.fill(quantities, period <= 2 ? period : Policy.NO_ORDER);
            inventory.order(quantities);
            inventory.meet(new double[PATHS]);
            for (int order = 0; order < arrivals.length; order++) {
                for (int path = 0; path < PATHS; path++) {
                    arrivals[order][path] += period * (((int) inventory.arrived()[path] >> order) & 1);
                }
            }
        }
        return arrivals;
    }

    private static double share(IntPredicate event) {
        return (double) IntStream.range(0, PATHS).filter(event).count() / PATHS;
    }
}
