package org.lotwise.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import org.lotwise.InvalidInputException;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;

/** A policy at work on a batch of paths. A fixed policy orders on all of them at once, and any other path by path. */
@FunctionalInterface
interface Orders {
    /** Places a period's orders, and then tells the policy the demand, which the batch has still to meet. */
    void place(int period, double[] demand);

    /** Starts the policy from period 1 on every path of the batch. */
    static Orders start(Policy policy, Costs costs, Batch batch) {
        if (policy instanceof RsPolicy rs) {
            return fixed(
                    rs.reviews(),
                    RsPolicy.Review::period,
                    (review, period) -> batch.review(review.orderUpTo(), costs.fixed(period), costs.unit(period)));
        }
        if (policy instanceof RqPolicy rq) {
            return fixed(
                    rq.orders(),
                    RqPolicy.Order::period,
                    (order, period) -> batch.orderOnAll(order.quantity(), costs.fixed(period), costs.unit(period)));
        }
        if (policy instanceof SsPolicy ss) {
            return fixed(
                    ss.rules(),
                    SsPolicy.Rule::period,
                    (rule, period) -> batch.orderBelow(
                            rule.reorderPoint(), rule.orderUpTo(), costs.fixed(period), costs.unit(period)));
        }
        Policy.Run[] runs = new Policy.Run[batch.size()];
        Arrays.setAll(runs, path -> policy.start());
        return (period, demand) -> {
            for (int path = 0; path < runs.length; path++) {
                double quantity = runs[path].order(period, batch.position[path]);
                if (quantity != Policy.NO_ORDER) {
                    batch.order(path, checked(quantity, period), costs.fixed(period), costs.unit(period));
                }
                runs[path].observe(period, demand[path]);
            }
        };
    }

    /** The entries come in order of period. */
    private static <E> Orders fixed(List<E> entries, ToIntFunction<E> periodOf, ObjIntConsumer<E> action) {
        return new Orders() {
            private int next;

            @Override
            public void place(int period, double[] demand) {
                if (next < entries.size() && periodOf.applyAsInt(entries.get(next)) == period) {
                    action.accept(entries.get(next++), period);
                }
            }
        };
    }

    private static double checked(double quantity, int period) {
        if (!(quantity >= 0 && quantity < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException("The policy ordered " + quantity + " in period " + period
                    + "; it must return a finite quantity of 0 or more, or Policy.NO_ORDER.");
        }
        return quantity;
    }
}
