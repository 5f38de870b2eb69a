package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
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
        SOLVER_SEED,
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
                case BACKEND, FORMULATION, REGIONS, SOLVER_THREADS, SOLVER_SEED -> row.setting(Text.label(this));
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
        /** 1 if the instance's optimum missed its tolerance, 0 if it met it, and not known if there is none. */
        ROUGH_OPTIMUM,
        /** The cost's excess over the least of any method but the SDP, in per cent; not under a service target. */
        ABOVE_BEST,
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
        OBJECTIVE,
        SOLVER_INCUMBENT,
        SOLVER_GAP,
        SOLVER_CPU_SECONDS,
        ROOT_BOUND,
        VARIABLES,
        CONSTRAINTS,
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

        /** Names what rivals are compared on: the instance, and for backends the solver's seed too. */
        long problem(Label rival) {
            return ((long) get(Measure.INSTANCE) << Integer.SIZE)
                    + (rival == Label.BACKEND
                            ? Integer.toUnsignedLong(get(Label.SOLVER_SEED).hashCode())
                            : 0);
        }
    }

    static final RunTable NONE = new RunTable(List.of());

    /** What a run that gave no policy does not have, whatever its row holds. */
    private static final Set<Measure> OF_A_POLICY = EnumSet.of(
            Measure.GAP,
            Measure.HALF_WIDTH,
            Measure.ABOVE_BEST,
            Measure.AT_MOST,
            Measure.DISTANCE,
            Measure.SECONDS,
            Measure.SIMULATED_COST);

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
            instance.add(row.withDerivedColumns());
        });
        append(runs, instance);
        return new RunTable(runs);
    }

    /** The label without those options, as in "rs-milp regions=4" without regions. */
    static String without(String variant, String... options) {
        return variant.replaceAll(" (" + String.join("|", options) + ")=\\S+", "");
    }

    static boolean isOptimum(String variant) {
        return variant.startsWith("sdp")
                && without(variant, "tolerance", "solver-threads").equals("sdp");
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

    RunTable lacking(Measure measure) {
        return filtered(run -> Double.isNaN(run.get(measure)));
    }

    RunTable having(Measure measure) {
        return filtered(run -> !Double.isNaN(run.get(measure)));
    }

    /** The runs on those instances that have a run of every variant. */
    RunTable onCommonInstances() {
        return onCommonProblems(Label.VARIANT);
    }

    static long instanceOf(long problem) {
        return problem >> Integer.SIZE;
    }

    /** The runs on those problems that have a run of every rival. */
    RunTable onCommonProblems(Label rival) {
        int rivals = distinct(rival).size();
        Map<Long, Long> counts =
                runs.stream().collect(Collectors.groupingBy(run -> run.problem(rival), Collectors.counting()));
        return filtered(run -> counts.getOrDefault(run.problem(rival), 0L) == rivals);
    }

    /** The runs on the instances that the other table has. */
    RunTable onInstancesOf(RunTable other) {
        Set<Double> instances = other.values(Measure.INSTANCE).boxed().collect(Collectors.toSet());
        return filtered(run -> instances.contains(run.get(Measure.INSTANCE)));
    }

    /** A table for each run. */
    Stream<RunTable> each() {
        return runs.stream().map(run -> new RunTable(List.of(run)));
    }

    int instances() {
        return (int) values(Measure.INSTANCE).distinct().count();
    }

    /** The values that one rival has, by problem. */
    Map<Long, Double> byProblem(Label rival, Measure measure) {
        Map<Long, Double> values = new LinkedHashMap<>();
        having(measure).runs.forEach(run -> values.put(run.problem(rival), run.get(measure)));
        return values;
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
        InstanceFigures shared = InstanceFigures.of(runs.size(), instance);
        for (Row row : instance) {
            RunStatus status = row.status();
            String[] labels = Stream.of(Label.values())
                    .map(label -> label.of(row).intern())
                    .toArray(String[]::new);
            double[] numbers = Stream.of(Measure.values())
                    .mapToDouble(measure -> status.gavePolicy() || !OF_A_POLICY.contains(measure)
                            ? shared.of(row, measure)
                            : Double.NaN)
                    .toArray();
            runs.add(new Run(status, labels, numbers));
        }
    }
}
