package org.lotwise.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class StandardNormalTest {
    /** The loss is compared with a form that does not cancel in the tail: φ(z)·(1 − √π·x·erfcx(x)), x = z/√2. */
    @Test
    void theTablesHaveTheirStatedAccuracy() {
        double tailShare = 0;
        double lossShare = 0;
        double absolute = 0;
        for (double z = 0; z < StandardNormal.NEGLIGIBLE; z += 1.7e-4) {
            double x = z / Math.sqrt(2);
            double tail = Erfc.value(x) / 2;
            double loss = StandardNormal.density(z)
                    * (1 - Math.sqrt(Math.PI) * x * org.apache.commons.numbers.gamma.Erfcx.value(x));
            tailShare = Math.max(tailShare, Math.abs(StandardNormal.tail(z) / tail - 1));
            lossShare = Math.max(lossShare, Math.abs(StandardNormal.loss(z, 1) / loss - 1));
            absolute = Math.max(absolute, Math.abs(StandardNormal.tail(-z) - (1 - tail)));
            absolute = Math.max(absolute, Math.abs(StandardNormal.loss(z, 1) - loss));
        }

        assertThat(tailShare).isLessThan(1e-13);
        assertThat(lossShare).isLessThan(1e-11);
        assertThat(absolute).isLessThan(1e-15);
    }

    @Test
    void theLossOfKnownOrDistantDemandIsItsShortfall() {
        assertThat(StandardNormal.loss(-3, 0)).isEqualTo(3);
        assertThat(StandardNormal.loss(0, 0)).isZero();
        assertThat(StandardNormal.loss(1e300, 2)).isZero();
        assertThat(StandardNormal.loss(-2, 2) - StandardNormal.loss(2, 2)).isCloseTo(2, within(1e-15));
    }
}
