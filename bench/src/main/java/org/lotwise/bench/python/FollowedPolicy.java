package org.lotwise.bench.python;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.program.Encoding;
import org.lotwise.bench.program.InteractivePolicy;
import org.lotwise.io.internal.Field;
import org.lotwise.policy.Policy;
import org.lotwise.simulation.internal.PathBatch;

/** One of Lotwise's policies at work on a batch of paths that Python runs, so that it can be called like a function. */
final class FollowedPolicy {
    private final Policy policy;
    private final Policy.Run[] runs;

    /** @param missed whether there are earlier demands that Python no longer has */
    FollowedPolicy(Policy policy, int paths, boolean missed) {
        if (missed && policy.dependsOnHistory()) {
            throw new InvalidInputException("This policy follows demand, and the earliest demands are no longer kept;"
                    + " call it in every period from the start.");
        }
        this.policy = policy;
        runs = new Policy.Run[paths];
        Arrays.setAll(runs, path -> policy.start());
    }

    /** Takes in the demands that it has not been told yet, and gives the orders as a JSON string of base64. */
    String orders(Field call) {
        int period = call.get("period").wholeNumber(1, policy.periods());
        List<double[]> demands = lists(call.get("demands"));
        for (int i = 0; i < demands.size(); i++) {
            int earlier = Math.floorMod(period - 1 - demands.size() + i, policy.periods()) + 1;
            for (int path = 0; path < runs.length; path++) {
                runs[path].observe(earlier, demands.get(i)[path]);
            }
        }
        double[] position = Encoding.read(call.get("position"));
        double[] regimes = Encoding.read(call.get("regimes"));
        List<double[]> onOrder = lists(call.get("onOrder"));
        List<double[]> byAge = lists(call.get("stockByAge"));
        double[] orders = new double[runs.length];
        for (int path = 0; path < runs.length; path++) {
            if (regimes.length > 0) {
                runs[path].observeRegime(period, (int) regimes[path]);
            }
            double wanted =
                    PathBatch.ask(runs[path], period, position[path], onPath(onOrder, path), onPath(byAge, path));
            orders[path] =
                    policy.reviewsIn(period) && wanted >= 0 ? Math.max(InteractivePolicy.EMPTY_ORDER, wanted) : 0;
        }
        return '"' + Base64.getEncoder().encodeToString(Encoding.bytes(orders, orders.length)) + '"';
    }

    private static List<double[]> lists(Field field) {
        return field.list("entry").stream().map(Encoding::read).toList();
    }

    private static double[] onPath(List<double[]> lists, int path) {
        double[] values = new double[lists.size()];
        Arrays.setAll(values, i -> lists.get(i)[path]);
        return values;
    }
}
