package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Method;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** A demand model from outside Lotwise, which here only passes Poisson demand on. */
class OwnDemandTest {
    private static final PoissonDemand POISSON = PoissonDemand.of(20, 40, 60, 40);

    private record Mine(boolean forecasts) implements DemandModel {
        @Override
        public int periods() {
            return POISSON.periods();
        }

        @Override
        public DemandLaw total(int first, int last) {
            return POISSON.total(first, last);
        }

        @Override
        public DemandModel after(double... history) {
            return POISSON.after(history);
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            return POISSON.sampler(random);
        }

        @Override
        public Optional<Forecaster> forecaster() {
            return forecasts ? Optional.of(Forecaster.independent(this)) : Optional.empty();
        }
    }

    @ParameterizedTest
    @CsvSource({"sdp, false, information()", "ss-replan, false, forecaster()", "rs-adaptive, false, forecaster()"})
    void aRefusalNamesItAndTheRemedy(String method, boolean forecasts, String remedy) {
        assertThatThrownBy(() -> Method.named(method).solve(with(new Mine(forecasts))))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContainingAll("OwnDemandTest$Mine", remedy)
                .hasMessageNotContaining("scenario");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rs-exact", "rs-milp", "rq-exact", "rs-adaptive", "rs-refined", "ss-milp", "ss-replan", "sdp"})
    void withAForecasterItIsSolvedLikeTheDemandThatItPassesOn(String name) {
        Method method = Method.named(name);
        assertThat(method.solve(with(new Mine(true))).objective())
                .isEqualTo(method.solve(with(POISSON)).objective());
    }

    private static Instance with(DemandModel demand) {
        return new Instance("", Costs.constant(4, 100, 0, 1, 10), 0, demand);
    }
}
