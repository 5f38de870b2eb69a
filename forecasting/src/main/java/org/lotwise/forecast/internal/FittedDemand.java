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
    /** For each period, the trend and season alone, without the effect of past values. */
    List<Double> mean();

    DemandModel model();

    /** With the keys of an instance file. */
    Map<String, Object> block();

    /** Independent counts: Poisson, or negative binomial if there is a dispersion (the variance over the mean). */
    record Counts(List<Double> mean, OptionalDouble dispersion) implements FittedDemand {
        @Override
        public Map<String, Object> block() {
            return dispersion.isPresent()
                    ? Fields.of("type", "negative-binomial", "mean", mean, "dispersion", dispersion)
                    : Fields.of("type", "poisson", "mean", mean);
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
        public List<Double> mean() {
            double size = IntStream.range(0, sizes.size())
                    .mapToDouble(i -> (i + 1) * sizes.get(i))
                    .sum();
            return chanceOfSale.stream().map(chance -> chance * size).toList();
        }

        @Override
        public Map<String, Object> block() {
            return Fields.of(
                    "type",
                    "discrete",
                    "periods",
                    IntStream.range(0, chanceOfSale.size())
                            .mapToObj(period -> Fields.of(
                                    "values",
                                    Arrays.stream(values()).boxed().toList(),
                                    "chances",
                                    Arrays.stream(chances(period)).boxed().toList()))
                            .toList());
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
            Map<String, Object> block =
                    Fields.of("type", garch.isPresent() ? "garch" : "arma", "mean", mean, "ar", ar, "ma", ma);
            block.putAll(garch.map(GarchShocks::fields).orElse(Fields.of("noiseSd", noiseSd)));
            block.putAll(Fields.of("pastDeviations", pastDeviations, "pastShocks", pastShocks));
            garch.map(GarchShocks::pastVariances)
                    .filter(variances -> !variances.isEmpty())
                    .ifPresent(variances -> block.put("pastVariances", variances));
            return block;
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
        @Override
        public Map<String, Object> block() {
            return Fields.of(
                    "type",
                    "normal",
                    "mean",
                    mean,
                    "covariance",
                    Stream.of(covariance())
                            .map(row -> Arrays.stream(row).boxed().toList())
                            .toList());
        }

        private double[][] covariance() {
            double[][] covariance = new double[mean.size()][mean.size()];
            for (int period = 0; period < covariance.length; period++) {
                int row = period;
                Arrays.setAll(covariance[row], other -> moments.covariance(row, other));
            }
            return covariance;
        }

        @Override
        public DemandModel model() {
            return NormalDemand.withCovariance(array(mean), covariance());
        }
    }

    /** GARCH(1,1); or ARCH(1), which has no beta and no past variance. */
    record GarchShocks(double omega, List<Double> alpha, List<Double> beta, List<Double> pastVariances) {
        Map<String, Object> fields() {
            return Fields.of("omega", omega, "alpha", alpha, "beta", beta);
        }

        Garch model() {
            return Garch.of(omega, array(alpha), array(beta)).withPastVariances(array(pastVariances));
        }
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
