package org.lotwise.bench.program;

import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/** examples/forecast_rule.py in Java. scripts/compare-release.py times the two. */
public final class ForecastRuleTwin implements Method {
    @Override
    public String name() {
        return "forecast-rule-twin";
    }

    @Override
    public Support support(Rule rule) {
        return rule == Rule.LONG_RUN ? Support.REFUSES : Support.HONOURS;
    }

    @Override
    public Solution solve(Instance instance) {
        return Solution.of(Status.FEASIBLE, new ForecastRule(instance));
    }

    private static final class ForecastRule implements Policy {
        private final Forecaster forecaster;
        private final int periods;
        private final int lead;
        private final int cycle;

        /** By period, after an average history. */
        private final double[] reorderPoints;

        private final double[] levels;

        ForecastRule(Instance instance) {
            forecaster = instance.demand().forecaster().orElseThrow();
            periods = instance.periods();
            lead = instance.leadTime().periods();
            Costs costs = instance.costs();
            double fixed =
                    IntStream.rangeClosed(1, periods).mapToDouble(costs::fixed).sum();
            double holding = IntStream.rangeClosed(1, periods)
                    .mapToDouble(
                            period -> costs.holding(period) * instance.demand().mean(period))
                    .sum();
            cycle = Math.max(1, (int) (Math.sqrt(2 * fixed / holding) + 0.5));
            reorderPoints = new double[periods - lead + 1];
            levels = new double[periods - lead + 1];
            for (int period = 1; period < levels.length; period++) {
                int last = last(period);
                reorderPoints[period] = forecaster.ahead(period, period + lead).mean();
                levels[period] = forecaster
                        .ahead(period, last)
                        .quantile(costs.penalty(last) / (costs.penalty(last) + costs.holding(last)));
            }
        }

        private int last(int period) {
            return Math.min(period + lead + cycle - 1, periods);
        }

        @Override
        public int periods() {
            return periods;
        }

        @Override
        public Run start() {
            Forecaster.Forecast forecast = forecaster.start();
            return new Run() {
                @Override
                public double order(int period, double stock) {
                    if (period >= levels.length || stock >= reorderPoints[period] + shift(period, period + lead)) {
                        return NO_ORDER;
                    }
                    double quantity = levels[period] + shift(period, last(period)) - stock;
                    return quantity > 0 ? quantity : NO_ORDER;
                }

                @Override
                public void observe(int period, double demand) {
                    forecast.observe(demand);
                }

                private double shift(int first, int last) {
                    double sum = 0;
                    for (int period = first; period <= last; period++) {
                        sum += forecast.shift(period);
                    }
                    return sum;
                }
            };
        }
    }
}
