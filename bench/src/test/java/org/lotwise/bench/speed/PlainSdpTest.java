package org.lotwise.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Sdp;

class PlainSdpTest {
    @Test
    void theTunedSdpAgreesWithThePlainOne() {
        List<Instance> instances = new ArrayList<>(Workloads.grid(67));
        instances.add(Workloads.geometric(instances.get(1)));
        instances.add(Workloads.seasonal(12, 0.6));

        for (Instance instance : instances) {
            assertThat(new Sdp().solve(instance).cost())
                    .as(instance.name())
                    .isCloseTo(new PlainSdp(instance).solve(Sdp.DEFAULT_TOLERANCE), withinPercentage(0.02));
        }
    }
}
