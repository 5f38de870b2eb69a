package org.lotwise.bench.sweep.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.RsExact;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Sdp;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Simulator;

class InstanceOptimumTest {
    private static final Costs COSTS = Costs.constant(7, 20, 0, 1, 9);
    private static final double[] MEANS = {30, 40, 20, 30, 40, 20, 30};
    private static final Instance SOLVABLE =
            new Instance("ar1", COSTS, 0, NormalDemand.withCv(MEANS, 0.2, Correlation.geometric(0.6)));

    /** The SDP refuses this one, so whatever works on it has come from the file. */
    private static final Instance REFUSED =
            SOLVABLE.withDemand(NormalDemand.withArma(MEANS, Arma.of(new double[] {0.4, 0.3, 0.2}, new double[0]), 3));

    @TempDir
    Path folder;

    @Test
    void aStoredOptimumPairsWithANewPolicyAndIsSolvedOnlyForMorePaths() {
        Simulator simulator = new Simulator(500, 1, 1);
        Policy mine = new RsExact().solve(SOLVABLE).policy().orElseThrow();
        InstanceOptimum first = found(SOLVABLE, "key");
        Comparison expected = simulator.baseline(SOLVABLE, policy(first)).compare(mine);
        store(first);

        InstanceOptimum second = found(REFUSED, "key");
        Comparison again = simulator.baseline(SOLVABLE, policy(second)).compare(mine);
        assertThat(List.of(again.excess(), again.halfWidth())).containsExactly(expected.excess(), expected.halfWidth());
        assertThat(second.solution().orElseThrow().solution().objective())
                .hasValue(new Sdp().solve(SOLVABLE).cost());
        assertThatThrownBy(() -> new Simulator(501, 1, 1).baseline(SOLVABLE, policy(second)))
                .isInstanceOf(CannotSolveException.class);
    }

    @Test
    void aFileOfOtherCodeOrADamagedOneIsPassedOver() throws IOException {
        store(found(SOLVABLE, "key"));
        assertThat(found(REFUSED, "key").solution()).isPresent();
        assertThat(found(REFUSED, "other").solution()).isEmpty();

        byte[] bytes = Files.readAllBytes(folder.resolve("1.gz"));
        bytes[bytes.length / 2]++;
        Files.write(folder.resolve("1.gz"), bytes);
        assertThat(found(REFUSED, "key").failure().orElseThrow().status()).isEqualTo(RunStatus.UNSUPPORTED);
    }

    private InstanceOptimum found(Instance instance, String key) {
        InstanceOptimum optimum =
                new InstanceOptimum(instance, Optional.of(new OptimumFile(folder.resolve("1.gz"), key)));
        optimum.find(Optional.empty());
        return optimum;
    }

    /** So quick a solve would not be worth a file. */
    private static void store(InstanceOptimum optimum) {
        optimum.addWork(60);
        optimum.save();
    }

    private static Policy policy(InstanceOptimum optimum) {
        return optimum.solution().orElseThrow().solution().policy().orElseThrow();
    }
}
