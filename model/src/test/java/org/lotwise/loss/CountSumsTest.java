package org.lotwise.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.NegativeBinomialLaw;
import org.lotwise.loss.internal.PoissonLaw;

/** Small counts are summed term by term. They must agree with the closed forms, far into the tail too. */
class CountSumsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.4, 7, 60, 140, 400})
    void tailsAndProbabilitiesAreThoseOfTheGammaAndBetaFunctions(double mean) {
        for (double dispersion : new double[] {1, 1.05, 2, 3.9, 30}) {
            CountLaw law = dispersion == 1 ? new PoissonLaw(mean) : new NegativeBinomialLaw(mean, dispersion);
            double before = 1;
            for (int count = 0; count < Math.min(300, law.upperLimit()); count++) {
                double tail = dispersion == 1
                        ? Gamma.regularizedGammaP(count + 1.0, mean)
                        : Beta.regularizedBeta(1 - 1 / dispersion, count + 1.0, mean / (dispersion - 1));

                assertThat(law.tail(count + 0.5)).isCloseTo(tail, within(1e-9 * tail));
                assertThat(law.probability(count)).isCloseTo(before - tail, within(1e-9 * before));
                before = tail;
            }
        }
    }
}
