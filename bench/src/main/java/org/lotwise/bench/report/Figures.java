package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.report.plot.Axis.Scale;
import org.lotwise.bench.report.plot.BoxPlot;
import org.lotwise.bench.report.plot.Chart;
import org.lotwise.bench.report.plot.Series;
import org.lotwise.bench.report.plot.Width;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.internal.Text;

/** The figures of a report, as SVG. One whose subject does not vary in the grid is left out. */
final class Figures {
    private static final int MOST_SERIES = 32;

    /** One figure, for a desk or paper and for a phone. */
    record Drawings(String wide, String narrow) {}

    private enum Quantity {
        GAP("gap", "mean gap, %", Scale.GAP, Measure.GAP),
        AT_MOST("at-most", "mean gap at most, %", Scale.GAP, Measure.AT_MOST),
        TIME("time", "median seconds", Scale.LOG, Measure.SECONDS);

        private final String noun;
        private final String title;
        private final Scale scale;
        private final Measure measure;

        Quantity(String noun, String title, Scale scale, Measure measure) {
            this.measure = measure;
            this.noun = noun;
            this.title = title;
            this.scale = scale;
        }

        /** The SDP's own figure is only noise around the 0 that it defines. */
        OptionalDouble of(RunTable runs) {
            if (this == AT_MOST) {
                return runs.statistic(Measure.AT_MOST, DescriptiveStatistics::getMean);
            }
            return this == GAP
                    ? runs.statistic(
                            Measure.GAP, gaps -> RunTable.isOptimum(runs.label(Label.VARIANT)) ? 0 : gaps.getMean())
                    : runs.statistic(Measure.SECONDS, times -> Math.max(1e-6, RunTable.median(times)));
        }
    }

    private final RunTable runs;
    private final List<String> variants;
    private final List<Exhibit<Drawings>> figures = new ArrayList<>();

    private Figures(RunTable runs) {
        this.runs = runs;
        variants = runs.distinct(Label.VARIANT);
    }

    static List<Exhibit<Drawings>> of(RunTable runs) {
        Figures all = new Figures(runs);
        all.distributions(Measure.GAP, "gap", "Gap distributions", "gap, %");
        all.againstTime(Quantity.GAP, "Gap against time");
        all.distributions(Measure.AT_MOST, "at-most", "Distributions of the bound on the gap", "gap at most, %");
        all.againstTime(Quantity.AT_MOST, "Bound on the gap against time");
        all.costProfile();
        all.against(
                own -> own.by(Label.VARIANT),
                Quantity.GAP,
                "correlation",
                "correlation of neighbouring periods",
                Scale.LINEAR,
                own -> own.by(Measure.NEIGHBOUR_CORRELATION));
        for (Quantity quantity : List.of(Quantity.GAP, Quantity.TIME)) {
            all.against(
                    own -> own.by(Label.VARIANT),
                    quantity,
                    "horizon",
                    "periods",
                    Scale.COUNT,
                    own -> own.by(Measure.PERIODS));
        }

        for (Quantity quantity : List.of(Quantity.GAP, Quantity.TIME)) {
            all.against(
                    own -> own.withBackend().byVariantWithout("regions"),
                    quantity,
                    "regions",
                    "regions of the loss bound",
                    Scale.LOG,
                    Figures::byRegions);
        }
        all.againstNervousness(Measure.TIMING_NERVOUSNESS, "timing");
        all.againstNervousness(Measure.QUANTITY_NERVOUSNESS, "quantity");
        all.frontier(Measure.TIMING_NERVOUSNESS, "timing");
        all.frontier(Measure.QUANTITY_NERVOUSNESS, "quantity");
        all.profiles();
        return all.figures;
    }

    private void distributions(Measure measure, String noun, String title, String axis) {
        List<Series> series = series(
                common(measure).by(Label.VARIANT),
                own -> own.where(Label.VARIANT, variant -> !RunTable.isOptimum(variant))
                        .values(measure)
                        .mapToObj(gap -> new Series.Point(gap, 0))
                        .toList());
        if (!series.isEmpty()) {
            add(
                    noun + "-distribution",
                    title,
                    "A box holds the middle half of the runs, with a bar at the median. The thin line spans"
                            + " them all, and the ring is the mean." + scope(measure),
                    width -> BoxPlot.draw(width, series, axis, Scale.GAP));
        }
    }

    private void againstTime(Quantity quantity, String title) {
        List<Series> series = series(
                common(quantity.measure).by(Label.VARIANT),
                own -> Quantity.TIME.of(own).stream()
                        .mapToObj(seconds -> point(seconds, quantity, own))
                        .flatMap(Optional::stream)
                        .toList());
        if (!series.isEmpty()) {
            add(
                    quantity.noun + "-time",
                    title,
                    "A point for each method. Lower and further left is better." + scope(quantity.measure),
                    width -> Chart.draw(
                            width,
                            Chart.Kind.LINES,
                            series,
                            Quantity.TIME.title,
                            Scale.LOG,
                            quantity.title,
                            Scale.GAP));
        }
    }

    private void against(
            Function<RunTable, Map<String, RunTable>> methods,
            Quantity quantity,
            String noun,
            String title,
            Scale scale,
            Function<RunTable, Map<Double, RunTable>> split) {
        List<Series> series = series(
                methods.apply(common(quantity.measure)),
                own -> split.apply(own).entrySet().stream()
                        .flatMap(slice -> point(slice.getKey(), quantity, slice.getValue()).stream())
                        .toList());
        if (series.stream().anyMatch(one -> one.points().size() > 1)) {
            add(
                    quantity.noun + "-" + noun,
                    StringUtils.capitalize(quantity.noun) + " against " + noun,
                    "Each point is over all of a method's runs with that value, whatever their other parameters."
                            + scope(quantity.measure),
                    width -> Chart.draw(width, Chart.Kind.LINES, series, title, scale, quantity.title, quantity.scale));
        }
    }

    private void againstNervousness(Measure measure, String kind) {
        List<Series> series = series(
                NervousnessTable.comparable(runs).by(Label.VARIANT),
                own -> NervousnessTable.byCorrelation(own).values().stream()
                        .map(slice -> new Series.Point(
                                NervousnessTable.mean(slice, measure),
                                NervousnessTable.mean(slice, Measure.SIMULATED_COST)))
                        .toList());
        if (series.size() > 1) {
            add(
                    "cost-" + kind + "-nervousness",
                    "Cost against " + kind + " nervousness",
                    "Means over the instances on which every method was simulated. Lower and further left is better."
                            + " A line joins a method's points in order of the correlation of neighbouring periods.",
                    width -> Chart.draw(
                            width,
                            Chart.Kind.LINES,
                            series,
                            kind + " nervousness",
                            Scale.FROM_ZERO,
                            "mean true cost",
                            Scale.LINEAR));
        }
    }

    private void frontier(Measure measure, String kind) {
        Map<String, RunTable> slices = new LinkedHashMap<>();
        NervousnessTable.byCorrelation(NervousnessTable.comparable(runs))
                .forEach((correlation, own) -> slices.put("correlation " + Text.fixed(correlation, 2), own));
        List<Series> series = series(slices, own -> efficient(own, measure));
        if (series.size() > 1 && series.stream().anyMatch(one -> one.points().size() > 1)) {
            add(
                    "frontier-" + kind,
                    "Frontier of the gap against " + kind + " nervousness",
                    "A point for each method that no steadier one beats. The table of cost and nervousness names them.",
                    width -> Chart.draw(
                            width,
                            Chart.Kind.LINES,
                            series,
                            kind + " nervousness",
                            Scale.FROM_ZERO,
                            Quantity.GAP.title,
                            Quantity.GAP.scale));
        }
    }

    /** From the steadiest method on, each that has a lower gap than all before it. */
    private static List<Series.Point> efficient(RunTable runs, Measure nervousness) {
        List<Series.Point> steadiestFirst = runs.by(Label.VARIANT).values().stream()
                .flatMap(own -> point(NervousnessTable.mean(own, nervousness), Quantity.GAP, own).stream())
                .sorted(Comparator.comparingDouble(Series.Point::x).thenComparingDouble(Series.Point::y))
                .toList();
        List<Series.Point> kept = new ArrayList<>();
        for (Series.Point point : steadiestFirst) {
            if (kept.isEmpty() || point.y() < kept.get(kept.size() - 1).y()) {
                kept.add(point);
            }
        }
        return kept;
    }

    /** A run that is missing says nothing of its method, so its instance is left out. */
    private void costProfile() {
        RunTable rivals = runs.where(Label.VARIANT, variant -> !RunTable.isOptimum(variant));
        RunTable whole =
                rivals.withStatus(status -> status != RunStatus.MISSING).onCommonInstances();
        RunTable compared = whole.onInstancesOf(whole.having(Measure.ABOVE_BEST));
        double end =
                1.2 * Math.max(0.01, compared.values(Measure.ABOVE_BEST).max().orElse(0));
        List<Series> series = series(compared.by(Label.VARIANT), own -> Profiles.ofCost(own, end));
        if (series.size() > 1) {
            add(
                    "profile-cost",
                    "Performance profile of cost",
                    "The share of the " + Text.count(compared.instances(), "instance")
                            + " on which a method costs at most so much more than the"
                            + " best method there; sdp takes no part. The left end is how often it is the best. A"
                            + " line that ends below 100 % has runs that failed or were refused.",
                    width -> Chart.draw(
                            width,
                            Chart.Kind.STEPS,
                            series,
                            "cost above the best, %",
                            Scale.GAP,
                            "instances, %",
                            Scale.FROM_ZERO));
        }
    }

    private void profiles() {
        RunTable milps = runs.withBackend();
        List<String> backends = milps.distinct(Label.BACKEND);
        milps.by(Label.FORMULATION).forEach((formulation, own) -> {
            if (own.distinct(Label.BACKEND).size() > 1 && own.count(RunStatus::closedItsGap) > 0) {
                String kind = formulation.replaceAll("[^a-z]", "");
                add(
                        "profile-" + kind,
                        "Performance profile, " + kind,
                        "A Dolan-Moré profile: the share of problems that a backend solves within a"
                                + " factor of the quickest"
                                + " backend's time. The left end is how often it is the quickest, and the"
                                + " right end how much it solves at all.",
                        width -> Chart.draw(
                                width,
                                Chart.Kind.STEPS,
                                Profiles.of(own, backends),
                                "factor of the quickest time",
                                Scale.LOG,
                                "problems solved, %",
                                Scale.FROM_ZERO));
            }
        });
    }

    private static Map<Double, RunTable> byRegions(RunTable runs) {
        Map<Double, RunTable> slices = new TreeMap<>();
        runs.where(Label.REGIONS, text -> text.matches("[1-9]\\d*"))
                .by(Label.REGIONS)
                .forEach((regions, own) -> slices.put(Double.valueOf(regions), own));
        return slices;
    }

    private static Optional<Series.Point> point(double x, Quantity quantity, RunTable runs) {
        return quantity.of(runs).stream().mapToObj(y -> new Series.Point(x, y)).findFirst();
    }

    /** A method with no point is left out, and the others keep their styles. */
    private List<Series> series(Map<String, RunTable> methods, Function<RunTable, List<Series.Point>> points) {
        List<Series> series = new ArrayList<>();
        methods.entrySet().stream()
                .limit(MOST_SERIES)
                .forEach(method -> series.add(new Series(
                        method.getKey(),
                        variants.contains(method.getKey()) ? variants.indexOf(method.getKey()) : series.size(),
                        points.apply(method.getValue()))));
        return series.stream().filter(one -> !one.points().isEmpty()).toList();
    }

    private RunTable common(Measure measure) {
        return runs.having(measure).onCommonInstances();
    }

    /** Sentences on the runs behind a figure of that measure. */
    private String scope(Measure measure) {
        RunTable common = common(measure);
        int rough = measure == Measure.GAP
                ? common.by(Measure.ROUGH_OPTIMUM)
                        .getOrDefault(1.0, RunTable.NONE)
                        .instances()
                : 0;
        return " It is over the " + common.instances() + " of " + runs.instances()
                + " instances on which every method drawn has a figure"
                + (rough == 0 ? "." : ", " + rough + " of them with a rough optimum.");
    }

    private void add(String name, String title, String caption, Function<Width, String> drawing) {
        String limit = variants.size() > MOST_SERIES ? " At most " + MOST_SERIES + " methods are drawn." : "";
        figures.add(new Exhibit<>(
                name, title, caption + limit, new Drawings(drawing.apply(Width.DESK), drawing.apply(Width.PHONE))));
    }
}
