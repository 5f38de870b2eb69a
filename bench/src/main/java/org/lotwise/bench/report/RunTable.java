package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.Gap;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.internal.Text;

/** A sweep's runs, or some of them. */
public final class RunTable {
    /** What runs can be grouped by. */
    enum Label {
        VARIANT,
        BACKEND,
        FORMULATION,
        REGIONS,
        SOLVER_THREADS,
        PATTERN,
        PERIODS,
        FIXED,
        UNIT,
        HOLDING,
        PENALTY,
        OPENING_INVENTORY,
        DEMAND,
        CV,
        CORRELATION,
        RHO,
        LEAD_TIME,
        SHORTAGE,
        MINIMUM_ORDER,
        MAXIMUM_ORDER,
        ORDER_MULTIPLE,
        MAXIMUM_POSITION,
        SHELF_LIFE,
        ISSUE,
        OPENING_BY_AGE,
        UNIT_WASTE_COST,
        PRICE_BREAKS,
        DISCOUNT,
        SALVAGE,
        REVIEW,
        HORIZON,
        SERVICE;

        String of(Row row) {
            return switch (this) {
                case BACKEND, FORMULATION, REGIONS, SOLVER_THREADS -> row.setting(Text.label(this));
                case SERVICE -> (row.get(Column.SERVICE) + " " + row.get(Column.SERVICE_TARGET)).strip();
                case LEAD_TIME ->
                    either(row, Column.LEAD_TIME_CHANCES, Column.LEAD_TIME)
                            + (Boolean.parseBoolean(row.get(Column.IN_ORDER)) ? " in-order" : "");
                case MAXIMUM_ORDER -> either(row, Column.MAXIMUM_BY_PERIOD, Column.MAXIMUM_ORDER);
                default -> row.get(Column.valueOf(name()));
            };
        }

        /** The whole list, where the instance has one, and otherwise the single number. */
        private static String either(Row row, Column list, Column number) {
            return row.get(row.get(list).isEmpty() ? number : list);
        }
    }

    /** What runs measure. */
    enum Measure {
        /** The instance's place in the grid. */
        INSTANCE,
        GAP,
        HALF_WIDTH,
        /** The bound on the gap, only where the instance has no optimum. */
        AT_MOST,
        /**
         * The least true cost on the instance, only where it has no optimum and no service target, which a cheap policy
         * may miss.
         */
        BEST_COST,
        /** The true cost's excess over {@link #BEST_COST}, in per cent. */
        DISTANCE,
        SECONDS,
        SOLVER_SECONDS,
        NODES,
        MIP_GAP,
        PERIODS,
        NEIGHBOUR_CORRELATION,
        SIMULATED_COST,
        TIMING_NERVOUSNESS,
        QUANTITY_NERVOUSNESS,
        FILL_RATE,
        WASTE,
        WASTE_COST,
        SERVICE_REACHED,
        SERVICE_HALF_WIDTH,
        /** 1 if the service falls short of its target by more than its half-width, and otherwise 0. */
        SERVICE_MISSED
    }

    /** What a table needs of one row, by the ordinals of the labels and measures. A number that is not known is NaN. */
    @SuppressWarnings({"ArrayRecordComponent", "EnumOrdinal"}) // Arrays keep a million runs small; none is compared.
    private record Run(RunStatus status, String[] labels, double[] numbers) {
        String get(Label label) {
            return labels[label.ordinal()];
        }

        double get(Measure measure) {
            return numbers[measure.ordinal()];
        }
    }

    private final List<Run> runs;

    private RunTable(List<Run> runs) {
        this.runs = runs;
    }

    /** The rows of an instance come together. */
    public static RunTable of(Stream<Row> rows) {
        List<Run> runs = new ArrayList<>();
        List<Row> instance = new ArrayList<>();
        rows.forEachOrdered(row -> {
            if (!instance.isEmpty() && !instance.get(0).get(Column.INSTANCE).equals(row.get(Column.INSTANCE))) {
                append(runs, instance);
                instance.clear();
            }
            instance.add(row);
        });
        append(runs, instance);
        return new RunTable(runs);
    }

    /** The label without those options, as in "rs-milp regions=4" without regions. */
    static String without(String variant, String... options) {
        return variant.replaceAll(" (" + String.join("|", options) + ")=\\S+", "");
    }

    static double median(DescriptiveStatistics values) {
        return values.getPercentile(50);
    }

    int size() {
        return runs.size();
    }

    int count(Predicate<RunStatus> test) {
        return withStatus(test).size();
    }

    /** The label of the first run. */
    String label(Label label) {
        return runs.get(0).get(label);
    }

    List<String> distinct(Label label) {
        return runs.stream().map(run -> run.get(label)).distinct().toList();
    }

    /** The values that are known. */
    DoubleStream values(Measure measure) {
        return runs.stream().mapToDouble(run -> run.get(measure)).filter(Double::isFinite);
    }

    /** Empty if no value is known. */
    OptionalDouble statistic(Measure measure, ToDoubleFunction<DescriptiveStatistics> function) {
        DescriptiveStatistics values = new DescriptiveStatistics(values(measure).toArray());
        return values.getN() == 0 ? OptionalDouble.empty() : OptionalDouble.of(function.applyAsDouble(values));
    }

    RunTable where(Label label, Predicate<String> test) {
        return filtered(run -> test.test(run.get(label)));
    }

    RunTable withBackend() {
        return where(Label.BACKEND, name -> !name.isEmpty());
    }

    RunTable withStatus(Predicate<RunStatus> test) {
        return filtered(run -> test.test(run.status()));
    }

    RunTable having(Measure measure) {
        return filtered(run -> !Double.isNaN(run.get(measure)));
    }

    /** The runs on those instances that have a run of every variant. */
    RunTable onCommonInstances() {
        int variants = distinct(Label.VARIANT).size();
        Map<Double, Long> counts =
                runs.stream().collect(Collectors.groupingBy(run -> run.get(Measure.INSTANCE), Collectors.counting()));
        return filtered(run -> counts.getOrDefault(run.get(Measure.INSTANCE), 0L) == variants);
    }

    /** In the order in which the values first appear. */
    Map<String, RunTable> by(Label label) {
        return grouped(run -> run.get(label), LinkedHashMap::new);
    }

    /** By the variant's label without those options. */
    Map<String, RunTable> byVariantWithout(String... options) {
        Map<String, String> keys = new HashMap<>();
        return grouped(
                run -> keys.computeIfAbsent(run.get(Label.VARIANT), variant -> without(variant, options)),
                LinkedHashMap::new);
    }

    /** By the value to two decimals, in increasing order, without the runs that lack it. */
    Map<Double, RunTable> by(Measure measure) {
        return having(measure).grouped(run -> Math.round(100 * run.get(measure)) / 100.0, TreeMap::new);
    }

    private RunTable filtered(Predicate<Run> test) {
        return new RunTable(runs.stream().filter(test).toList());
    }

    private <K> Map<K, RunTable> grouped(Function<Run, K> key, Supplier<Map<K, RunTable>> groups) {
        return runs.stream()
                .collect(Collectors.groupingBy(
                        key, groups, Collectors.collectingAndThen(Collectors.toList(), RunTable::new)));
    }

    private static void append(List<Run> runs, List<Row> instance) {
        int place = runs.size();
        boolean hasOptimum =
                instance.stream().anyMatch(row -> !row.get(Column.OPTIMAL_COST).isEmpty());
        double least = instance.stream()
                .mapToDouble(row -> row.number(Column.SIMULATED_COST))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        boolean hasTarget =
                instance.stream().anyMatch(row -> !row.get(Column.SERVICE).isEmpty());

        double best = hasOptimum || hasTarget || least <= 0 ? Double.NaN : least;
        for (Row row : instance) {
            String[] labels = Stream.of(Label.values())
                    .map(label -> label.of(row).intern())
                    .toArray(String[]::new);
            DoubleStream numbers = Stream.of(Measure.values()).mapToDouble(measure -> switch (measure) {
                case INSTANCE -> place;
                case BEST_COST -> best;
                case AT_MOST -> hasOptimum ? Double.NaN : row.number(Column.GAP_AT_MOST_PERCENT);
                case DISTANCE -> 100 * (row.number(Column.SIMULATED_COST) / best - 1);
                case SERVICE_MISSED ->
                    row.number(Column.SERVICE_REACHED) + row.number(Column.SERVICE_HALF_WIDTH)
                                    < row.number(Column.SERVICE_TARGET) - 1e-9
                            ? 1
                            : 0;
                case GAP, HALF_WIDTH -> gap(row, measure);
                default -> row.number(Column.valueOf(measure.name()));
            });
            runs.add(new Run(row.status(), labels, numbers.toArray()));
        }
    }

    /** The most precise of the estimates: controlled, paired or plain. */
    private static double gap(Row row, Measure part) {
        double controlled = row.number(Column.CONTROLLED_GAP_HALF_WIDTH);
        if (!Double.isNaN(controlled) && !(controlled > row.number(Column.PAIRED_HALF_WIDTH))) {
            return part == Measure.GAP ? row.number(Column.CONTROLLED_GAP_PERCENT) : controlled;
        }
        if (!row.get(Column.PAIRED_GAP_PERCENT).isEmpty()) {
            return row.number(part == Measure.GAP ? Column.PAIRED_GAP_PERCENT : Column.PAIRED_HALF_WIDTH);
        }
        return part == Measure.GAP
                ? row.number(Column.GAP_PERCENT)
                : Gap.points(row.number(Column.HALF_WIDTH), row.number(Column.OPTIMAL_COST))
                        .orElse(Double.NaN);
    }
}
