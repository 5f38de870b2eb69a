package org.lotwise.demand.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Information;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.SampleLaw;

/** Demand that is given by its {@link Information}. The law of a run is that of seeded paths; period 1's is exact. */
public final class InformationDemand implements DemandModel {
    private static final int PATHS = 32_768;
    /** Long horizons get fewer paths, so that they take a few megabytes. */
    private static final int MOST_VALUES = 2_000_000;

    private static final long SEED = 0x494E464FL;

    private final int periods;
    private final Information information;
    private final Map<List<Integer>, DemandLaw> totals = new ConcurrentHashMap<>();
    private double[][] sample = {};

    public InformationDemand(int periods, Information information) {
        this.periods = Checks.horizon("The demand", periods);
        this.information = Objects.requireNonNull(information);
    }

    @Override
    public int periods() {
        return periods;
    }

    @Override
    public DemandLaw total(int first, int last) {
        PeriodRanges.check(first, last, periods);
        return last == 1
                ? information.law(1, information.start())
                : totals.computeIfAbsent(
                        List.of(first, last),
                        run -> SampleLaw.summarising(Stream.of(sample())
                                .mapToDouble(path -> PeriodRanges.sum(path, first, last))
                                .toArray()));
    }

    @Override
    public DemandModel after(double... history) {
        Checks.history(history, periods);
        double[] state = information.start();
        for (int period = 1; period <= history.length; period++) {
            state = information.next(period, state, history[period - 1]);
        }
        return new InformationDemand(periods - history.length, new Later(information, history.length, state));
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return path -> {
            double[] state = information.start();
            for (int period = 1; period <= periods; period++) {
                path[period - 1] = information.law(period, state).quantile(1 - random.nextDouble());
                state = period < periods ? information.next(period, state, path[period - 1]) : state;
            }
        };
    }

    @Override
    public Optional<Information> information() {
        return Optional.of(information);
    }

    private synchronized double[][] sample() {
        if (sample.length == 0) {
            sample = new double[Math.min(PATHS, MOST_VALUES / periods)][periods];
            Stream.of(sample).forEach(sampler(RandomSource.XO_SHI_RO_256_PP.create(SEED))::next);
        }
        return sample;
    }

    /** A model's information from a later period on, renumbered from 1. */
    private static final class Later implements Information {
        private final Information whole;
        private final int gone;
        private final double[] start;

        Later(Information whole, int gone, double[] start) {
            this.whole = whole;
            this.gone = gone;
            this.start = start;
        }

        @Override
        public double[] start() {
            return start.clone();
        }

        @Override
        public DemandLaw law(int period, double[] state) {
            return whole.law(gone + period, state);
        }

        @Override
        public double[] next(int period, double[] state, double demand) {
            return whole.next(gone + period, state, demand);
        }

        @Override
        public List<Range> ranges(int period) {
            return whole.ranges(gone + period);
        }
    }
}
