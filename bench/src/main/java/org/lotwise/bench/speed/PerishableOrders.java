package org.lotwise.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.io.InstanceFiles;
import org.lotwise.method.Method;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;

/**
 * The SDP's order in every state of an instance with a shelf life, a lead time and a maximum order, and the time of a
 * solve once the JVM has compiled its code. scripts/compare-mdpax.py runs it.
 */
final class PerishableOrders {
    /** Solves are repeated for this long, and at least twice, so that the quickest has no compiling in it. */
    private static final double SECONDS = 3;

    private PerishableOrders() {}

    /** The arguments are the instance file, the number of threads, and the file for the orders. It prints the time. */
    public static void main(String[] arguments) throws IOException {
        Instance instance = InstanceFiles.read(Path.of(arguments[0]));
        Method sdp = Variant.parse("sdp solver-threads=" + arguments[1]).method();
        TimedSolution quickest = TimedSolution.solve(sdp, instance, 1);
        double spent = 0;
        while (spent < SECONDS) {
            TimedSolution again = TimedSolution.solve(sdp, instance, 1);
            spent += again.seconds();
            quickest = again.seconds() < quickest.seconds() ? again : quickest;
        }
        Files.write(
                Path.of(arguments[2]),
                orders(instance, quickest.solution().policy().orElseThrow()));
        System.out.println(quickest.seconds());
    }

    /**
     * One byte for each state. A state's number has a digit for each order on its way and then one for each age of
     * stock, from the newest to the oldest. The stock of age 0 is what arrives in the period.
     */
    private static byte[] orders(Instance instance, Policy policy) {
        int base = (int) instance.rules().orders().maximum() + 1;
        double[] onOrder = new double[instance.leadTime().periods()];
        double[] byAge = new double[instance.rules().shelfLife().orElseThrow().periods()];
        byte[] orders = new byte[(int) Math.pow(base, onOrder.length + byAge.length - 1)];
        Policy.Run run = policy.start();
        for (int state = 0; state < orders.length; state++) {
            int digits = state;
            for (int age = byAge.length - 1; age > 0; age--) {
                byAge[age] = digits % base;
                digits /= base;
            }
            for (int ahead = 0; ahead < onOrder.length; ahead++) {
                onOrder[ahead] = digits % base;
                digits /= base;
            }
            double position = StatUtils.sum(onOrder) + StatUtils.sum(byAge);
            orders[state] = (byte) Math.round(Math.max(0, run.order(1, position, onOrder, byAge)));
        }
        return orders;
    }
}
