package org.lotwise.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lotwise.internal.Checks;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.SsPolicy;

/**
 * The optimal policy: (s,S) levels that depend on the period and on demand so far. Where the fixed cost rises over time
 * there can be several bands of stock that order.
 *
 * <p>It is made for its instance's opening inventory, and may be poor at stocks that cannot be reached from there.
 */
public final class SdpPolicy implements AdaptivePolicy {
    private final Dynamics process;
    private final int periods;

    /** None for the periods from which an order would arrive too late. */
    private final List<PeriodRule> rules;

    SdpPolicy(Dynamics process, int periods, List<PeriodRule> rules) {
        this.periods = periods;
        this.process = process;
        this.rules = List.copyOf(rules);
    }

    @Override
    public int periods() {
        return periods;
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        Checks.history(history, periods());
        if (history.length >= rules.size()) {
            return List.of();
        }
        Knowledge known = Knowledge.NONE;
        for (int period = 1; period <= history.length; period++) {
            known = process.next(period, known, history[period - 1]);
        }
        double shift = known.shift();
        return Stream.of(rules.get(history.length).bandsAt(known.state()))
                .map(band -> PeriodRule.moved(band, shift))
                .toList();
    }

    /** The same policy as one s and S for each period, if it has that form. It has not under correlated demand. */
    public Optional<SsPolicy> asFixed() {
        if (process.shifts() || rules.stream().anyMatch(PeriodRule::dependsOnState)) {
            return Optional.empty();
        }
        List<SsPolicy.Rule> fixed = new ArrayList<>();
        for (int period = 1; period <= rules.size(); period++) {
            for (OrderBand band : rules.get(period - 1).bandsAt(State.ZERO)) {
                if (band.from() != Double.NEGATIVE_INFINITY) {
                    return Optional.empty();
                }
                fixed.add(new SsPolicy.Rule(period, band.below(), band.orderUpTo()));
            }
        }
        return Optional.of(new SsPolicy(periods(), fixed));
    }

    @Override
    public Run start() {
        return new Run() {
            private Knowledge known = Knowledge.NONE;

            @Override
            public double order(int period, double stock) {
                if (period > rules.size()) {
                    return NO_ORDER;
                }
                double net = stock - known.shift();
                for (OrderBand band : rules.get(period - 1).bandsAt(known.state())) {
                    if (band.from() <= net && net < band.below()) {
                        return band.orderUpTo() - net;
                    }
                }
                return NO_ORDER;
            }

            @Override
            public void observe(int period, double demand) {
                if (period < rules.size()) {
                    known = process.next(period, known, demand);
                }
            }
        };
    }
}
