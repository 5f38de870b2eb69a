package org.lotwise.method.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    private final Calibration calibration = new Calibration(-10, 10, 1, 0.01);

    /** The newsvendor's chance of no stock-out at a penalty of e^x is e^x / (1 + e^x). */
    @ParameterizedTest
    @ValueSource(doubles = {-9, 0, 2.5, 10})
    void smoothServiceIsMetCloselyFromAnyStart(double start) {
        DoubleUnaryOperator service = x -> 1 / (1 + Math.exp(-x));

        Calibration.Result found = calibration.least(service, 0.95, start);

        assertThat(found.meets()).isTrue();
        assertThat(service.applyAsDouble(found.value())).isBetween(0.95, 0.9516);
    }

    @Test
    void serviceThatRisesInStepsIsMetAtTheFootOfTheFirstStepThatIsEnough() {
        assertThat(calibration
                        .least(x -> x < 1.3 ? 0.5 : x < 4 ? 0.99 : 1, 0.95, 7)
                        .value())
                .isBetween(1.3, 1.31);
    }

    @Test
    void aTargetThatIsAlwaysMetTakesTheLowestValue() {
        assertThat(calibration.least(x -> 0.99, 0.9, 0)).isEqualTo(new Calibration.Result(-10, true));
    }

    @Test
    void aTargetOutOfReachIsSaidToBeMissedAndWastesNothing() {
        Calibration.Result found = calibration.least(x -> Math.min(0.8, 0.6 + 0.1 * x), 0.95, 0);

        assertThat(found.meets()).isFalse();
        assertThat(found.value()).isBetween(1.97, 10.0);
        assertThat(calibration.least(x -> 0, 0.95, 0).meets()).isFalse();
    }
}
