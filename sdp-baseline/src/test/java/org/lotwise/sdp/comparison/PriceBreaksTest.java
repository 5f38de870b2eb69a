package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.method.RqExact;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rules;
import org.lotwise.sdp.Sdp;

/** Price breaks that pay although they are far more than the horizon's demand. */
class PriceBreaksTest {
    /** 300 units at 3 are cheaper than 212 at 5. Of them 97, 94, 91 and 88 are held. */
    @Test
    void anOpeningBacklogCanMakeABreakPay() {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 5, 0.1, 9).withPriceBreaks(List.of(new PriceBreak(300, 3))),
                -200,
                PoissonDemand.of(3, 3, 3, 3));

        assertBothFind(instance, 300 * 3 + 0.1 * (97 + 94 + 91 + 88));
    }

    /** 600 units at 2 are cheaper than the minimum of 400 at 5. */
    @Test
    void aMinimumOrderCanMakeABreakPay() {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 5, 0.001, 500).withPriceBreaks(List.of(new PriceBreak(600, 2))),
                0,
                PoissonDemand.of(3, 3, 3, 3),
                LeadTime.NONE,
                Rules.NONE.withOrders(OrderLimits.NONE.withMinimum(400)));

        assertBothFind(instance, 600 * 2 + 0.001 * (597 + 594 + 591 + 588));
    }

    /** A lot of 20 lasts over 2,000 periods, in which stock is equally often each of 1 to 20. */
    @Test
    void aVerySlowItemTakesABreakInTheLongRun() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 5, 0.001, 9).withPriceBreaks(List.of(new PriceBreak(20, 1))),
                0,
                PoissonDemand.of(0.009),
                LeadTime.NONE,
                Rules.NONE.withHorizon(Horizon.LONG_RUN));

        assertThat(new Sdp().solve(instance).cost()).isCloseTo(0.009 + 0.001 * 10.5, withinPercentage(0.5));
    }

    private static void assertBothFind(Instance instance, double cost) {
        assertThat(new Sdp().solve(instance).cost()).isCloseTo(cost, within(1e-3));
        assertThat(new RqExact().solve(instance).objective().orElseThrow()).isCloseTo(cost, within(1e-3));
    }
}
