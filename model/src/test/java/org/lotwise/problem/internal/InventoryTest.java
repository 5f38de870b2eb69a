package org.lotwise.problem.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

class InventoryTest {
    /** Worked by hand, with K 10, c 2, h 1, b 5, a stock of 4 and a lead time of 2. */
    @Test
    void ordersArriveAfterTheLeadTimeAndCostsFallOnTheClosingStock() {
        Instance instance =
                new Instance("", Costs.constant(4, 10, 2, 1, 5), 4, PoissonDemand.of(1, 1, 1, 1), LeadTime.of(2, 0, 3));
        Inventory inventory = new Inventory(instance, 2);
        inventory.start(2);
        double[][] orders = {{8, Policy.NO_ORDER}, {0, 6}, {Policy.NO_ORDER, Policy.NO_ORDER}};
        double[][] demands = {{6, 1}, {2, 1}, {3, 9}, {1, -2}};
        double[][] closing = {{-2, 3}, {-1, 5}, {4, -4}, {3, 4}};
        double[][] positions = {{9, 6}, {7, 11}, {4, 2}, {3, 4}};

        for (int t = 0; t < demands.length; t++) {
            if (t < orders.length) {
                inventory.order(orders[t]);
            }
            inventory.meet(demands[t]);
            assertThat(inventory.stock()).containsExactly(closing[t]);
            assertThat(inventory.position()).containsExactly(positions[t]);
        }

        assertThat(inventory.orderingCosts()).containsExactly(10 + 16 + 10, 10 + 12);
        assertThat(inventory.holdingCosts()).containsExactly(4 + 3, 3 + 5 + 4);
        assertThat(inventory.penaltyCosts()).containsExactly(5 * (2 + 1), 5 * 4);
    }
}
