package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.demand.Arma;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.forecast.internal.structural.JointMoments;

/** The parameters of the demand to come, which are those of an instance file's demand block. */
public interface FittedDemand {
    DemandModel model();

    /** The parameters under the keys of an instance file. */
    Map<String, Object> block();

    /** Independent counts: Poisson, or negative binomial if there is a dispersion (the variance over the mean). */
    record Counts(List<Double> mean, OptionalDouble dispersion) implements FittedDemand {
        static Counts of(double[] means, boolean poisson, double dispersion) {
            return new Counts(
                    Fit.roundedList(means),
                    poisson ? OptionalDouble.empty() : OptionalDouble.of(Fit.rounded(dispersion)));
        }

        String name() {
            return dispersion.isPresent() ? "negative binomial" : "Poisson";
        }

        @Override
        public Map<String, Object> block() {
            Fields block = blockOf(dispersion.isPresent() ? "negative-binomial" : "poisson", mean);
            dispersion.ifPresent(value -> block.with("dispersion", value));
            return block.map();
        }

        @Override
        public DemandModel model() {
            return dispersion.isPresent()
                    ? NegativeBinomialDemand.of(array(mean), dispersion.getAsDouble())
                    : PoissonDemand.of(array(mean));
        }
    }

    /**
     * Independent periods, each of which sells nothing or else one of some sizes.
     *
     * @param sizes the chances of selling 1, 2 and so on, given a sale
     */
    record Lumpy(List<Double> chanceOfSale, List<Double> sizes) implements FittedDemand {

        @Override
        public Map<String, Object> block() {
            List<Integer> values = Arrays.stream(values()).boxed().toList();
            List<Map<String, Object>> periods = IntStream.range(0, chanceOfSale.size())
                    .mapToObj(period -> new Fields()
                            .with("values", values)
                            .with("chances", list(chances(period)))
                            .map())
                    .toList();
            return new Fields()
                    .with("type", "discrete")
                    .with("periods", periods)
                    .map();
        }

        /** 0, and each size that has a chance. */
        private int[] values() {
            return IntStream.rangeClosed(0, sizes.size())
                    .filter(value -> value == 0 || sizes.get(value - 1) > 0)
                    .toArray();
        }

        /** The chances of those values, in a period from 0. */
        private double[] chances(int period) {
            double sale = chanceOfSale.get(period);
            return Arrays.stream(values())
                    .mapToDouble(value -> value == 0 ? 1 - sale : sale * sizes.get(value - 1))
                    .toArray();
        }

        @Override
        public DemandModel model() {
            int[][] values = new int[chanceOfSale.size()][];
            Arrays.fill(values, values());
            return DiscreteDemand.of(
                    values,
                    IntStream.range(0, values.length).mapToObj(this::chances).toArray(double[][]::new));
        }
    }

    /**
     * ARMA deviations from the mean. Past values are newest last.
     *
     * @param mean for each period, the trend and season alone, without the effect of past values
     * @param noiseSd the standard deviation of a shock, unless the shocks are GARCH
     */
    record TimeSeries(
            List<Double> mean,
            List<Double> ar,
            List<Double> ma,
            double noiseSd,
            Optional<GarchShocks> garch,
            List<Double> pastDeviations,
            List<Double> pastShocks)
            implements FittedDemand {
        @Override
        public Map<String, Object> block() {
            Fields block = blockOf(garch.isPresent() ? "garch" : "arma", mean)
                    .with("ar", ar)
                    .with("ma", ma);
            garch.ifPresentOrElse(shocks -> shocks.addTo(block), () -> block.with("noiseSd", noiseSd));
            block.with("pastDeviations", pastDeviations).with("pastShocks", pastShocks);
            garch.map(GarchShocks::pastVariances)
                    .filter(variances -> !variances.isEmpty())
                    .ifPresent(variances -> block.with("pastVariances", variances));
            return block.map();
        }

        @Override
        public DemandModel model() {
            Arma arma = Arma.of(array(ar), array(ma)).withPast(array(pastDeviations), array(pastShocks));
            return garch.isPresent()
                    ? GarchDemand.of(array(mean), arma, garch.get().model())
                    : NormalDemand.withArma(array(mean), arma, noiseSd);
        }
    }

    /** Normal demand with any covariance. */
    record Normal(List<Double> mean, JointMoments moments) implements FittedDemand {
        Normal(JointMoments moments) {
            this(Fit.roundedList(moments.means()), moments);
        }

        @Override
        public Map<String, Object> block() {
            List<List<Double>> rows =
                    Stream.of(moments.covariances()).map(FittedDemand::list).toList();
            return blockOf("normal", mean).with("covariance", rows).map();
        }

        @Override
        public DemandModel model() {
            return NormalDemand.withCovariance(array(mean), moments.covariances());
        }
    }

    /** GARCH(1,1); or ARCH(1), which has no beta and no past variance. */
    record GarchShocks(double omega, List<Double> alpha, List<Double> beta, List<Double> pastVariances) {
        Fields addTo(Fields fields) {
            return fields.with("omega", omega).with("alpha", alpha).with("beta", beta);
        }

        Garch model() {
            return Garch.of(omega, array(alpha), array(beta)).withPastVariances(array(pastVariances));
        }
    }

    private static Fields blockOf(String type, List<Double> mean) {
        return new Fields().with("type", type).with("mean", mean);
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
