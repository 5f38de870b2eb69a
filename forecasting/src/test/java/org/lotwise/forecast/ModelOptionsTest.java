package org.lotwise.forecast;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.lotwise.InvalidInputException;

class ModelOptionsTest {
    @Test
    void aFractionOfHarmonicsIsRefused() {
        assertThatThrownBy(() -> ModelOptions.AUTO.with("harmonics", "2.7"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("--harmonics is 2.7; give a whole number.");
    }
}
