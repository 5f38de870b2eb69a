package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.ResultFlags;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.PolicyFiles;
import org.lotwise.policy.Policy;
import org.lotwise.policy.Schedule;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lotwise evaluate} simulates a stored policy on an instance. */
@Command(
        name = "evaluate",
        description = "Simulate the true cost of a policy that you supply.",
        footer = {"", "Example: lotwise evaluate instances/examples/example.json instances/examples/example-policy.json"
        })
public final class EvaluateCommand extends CommandPart implements Runnable {
    @Parameters(index = "0", paramLabel = "FILE", description = "An instance file.")
    private Path file;

    @Parameters(index = "1", paramLabel = "POLICY", description = "A policy file: (R,S), (R,Q), (s,S) or bands.")
    private Path policyFile;

    @Mixin
    private ResultFlags resultFlags;

    @Override
    public void run() {
        Instance instance = InstanceFiles.read(file, this::warn);
        Policy policy = PolicyFiles.read(policyFile, instance.periods());
        Simulator simulator = resultFlags
                .simulator()
                .orElseThrow(() -> new InvalidInputException(
                        "--paths is 0, which leaves evaluate nothing to do; give 2 or more."));
        instance.negativeDemandWarning().ifPresent(this::warn);
        policy.schedule().ifPresent(schedule -> warnOfQuantities(instance, schedule));
        resultFlags.print(
                instance, Optional.empty(), Optional.of(policy), Optional.of(simulator.evaluate(instance, policy)));
    }

    /** A level says what to aim for, but a fixed quantity that the limits change may be a mistake. */
    private void warnOfQuantities(Instance instance, Schedule schedule) {
        // How much room a maximum position leaves differs from path to path.
        OrderLimits limits = instance.rules().orders().withMaximumPosition(Double.POSITIVE_INFINITY);
        for (int period = 1; period <= instance.periods(); period++) {
            double quantity = schedule.quantity(period).orElse(0);
            double allowed = Math.max(0, limits.allowed(period, 0, quantity));
            if (Math.abs(allowed - quantity) > 1e-9 * quantity) {
                warn(policyFile + ": " + Checks.inPeriod("quantity", period) + " is " + Text.number(quantity)
                        + ", which the instance's orders do not allow; "
                        + (allowed == 0 ? "nothing" : Text.number(allowed)) + " is ordered in its place.");
                return;
            }
        }
    }
}
