package org.lotwise.bench.report;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.Gap;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;

/** A sweep's runs in columns, or some of them. */
public final class RunTable {
    /** What runs can be grouped by. */
    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    enum Label {
        VARIANT(row -> row.get(Column.VARIANT)),
        STATUS(row -> row.status().name()),
        BACKEND(row -> row.setting("backend")),
        FORMULATION(row -> row.setting("formulation")),
        REGIONS(row -> row.setting("regions")),
        SOLVER_THREADS(row -> row.setting("solver-threads")),
        PATTERN(row -> row.get(Column.PATTERN)),
        PERIODS(row -> row.get(Column.PERIODS)),
        FIXED(row -> row.get(Column.FIXED)),
        UNIT(row -> row.get(Column.UNIT)),
        HOLDING(row -> row.get(Column.HOLDING)),
        PENALTY(row -> row.get(Column.PENALTY)),
        OPENING_INVENTORY(row -> row.get(Column.OPENING_INVENTORY)),
        DEMAND(row -> row.get(Column.DEMAND)),
        CV(row -> row.get(Column.CV)),
        CORRELATION(row -> row.get(Column.CORRELATION)),
        RHO(row -> row.get(Column.RHO)),
        LEAD_TIME(row -> row.get(Column.LEAD_TIME)),
        SHORTAGE(row -> row.get(Column.SHORTAGE)),
        MINIMUM_ORDER(row -> row.get(Column.MINIMUM_ORDER)),
        MAXIMUM_ORDER(row -> row.get(Column.MAXIMUM_ORDER)),
        ORDER_MULTIPLE(row -> row.get(Column.ORDER_MULTIPLE)),
        DISCOUNT(row -> row.get(Column.DISCOUNT)),
        SALVAGE(row -> row.get(Column.SALVAGE)),
        HORIZON(row -> row.get(Column.HORIZON)),
        SERVICE(row -> (row.get(Column.SERVICE) + " " + row.get(Column.SERVICE_TARGET)).strip());

        private final Function<Row, String> of;

        Label(Function<Row, String> of) {
            this.of = of;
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
        /** From that cost, in per cent. */
        DISTANCE,
        SECONDS,
        SOLVER_SECONDS,
        NODES,
        MIP_GAP,
        PERIODS,
        NEIGHBOUR_CORRELATION,
        SIMULATED_COST,
        SERVICE_REACHED,
        SERVICE_HALF_WIDTH,
        /** 1 if the service falls short of its target by more than its half-width, and otherwise 0. */
        SERVICE_MISSED
    }

    /** A number that is not known is NaN. */
    private record Table(Map<Label, List<String>> labels, Map<Measure, DoubleList> numbers) {
        int rowCount() {
            return labels.values().iterator().next().size();
        }
    }

    private final Table table;
    private final int[] rows;

    private RunTable(Table table, int[] rows) {
        this.table = table;
        this.rows = rows;
    }

    /** The rows of an instance come together. */
    public static RunTable of(Stream<Row> rows) {
        Table table = new Table(new EnumMap<>(Label.class), new EnumMap<>(Measure.class));
        Stream.of(Label.values()).forEach(label -> table.labels().put(label, new ArrayList<>()));
        Stream.of(Measure.values()).forEach(measure -> table.numbers().put(measure, new DoubleArrayList()));
        List<Row> instance = new ArrayList<>();
        rows.forEachOrdered(row -> {
            if (!instance.isEmpty() && !instance.get(0).get(Column.INSTANCE).equals(row.get(Column.INSTANCE))) {
                append(table, instance);
                instance.clear();
            }
            instance.add(row);
        });
        append(table, instance);
        return new RunTable(table, IntStream.range(0, table.rowCount()).toArray());
    }

    /** The label without those options, as in "rs-milp regions=4" without regions. */
    static String without(String variant, String... options) {
        return variant.replaceAll(" (" + String.join("|", options) + ")=\\S+", "");
    }

    static double median(DescriptiveStatistics values) {
        return values.getPercentile(50);
    }

    int size() {
        return rows.length;
    }

    /** The label of the first run. */
    String label(Label label) {
        return labels(label).get(rows[0]);
    }

    List<String> distinct(Label label) {
        return IntStream.of(rows).mapToObj(labels(label)::get).distinct().toList();
    }

    /** The values that are known. */
    DescriptiveStatistics values(Measure measure) {
        return new DescriptiveStatistics(IntStream.of(rows)
                .mapToDouble(numbers(measure)::getDouble)
                .filter(Double::isFinite)
                .toArray());
    }

    /** Empty if no value is known. */
    OptionalDouble statistic(Measure measure, ToDoubleFunction<DescriptiveStatistics> function) {
        DescriptiveStatistics values = values(measure);
        return values.getN() == 0 ? OptionalDouble.empty() : OptionalDouble.of(function.applyAsDouble(values));
    }

    RunTable where(Label label, Predicate<String> test) {
        List<String> column = labels(label);
        return new RunTable(
                table,
                IntStream.of(rows).filter(row -> test.test(column.get(row))).toArray());
    }

    RunTable withBackend() {
        return where(Label.BACKEND, name -> !name.isEmpty());
    }

    RunTable withStatus(Predicate<RunStatus> test) {
        return where(Label.STATUS, name -> test.test(RunStatus.valueOf(name)));
    }

    RunTable having(Measure measure) {
        DoubleList column = numbers(measure);
        return new RunTable(
                table,
                IntStream.of(rows)
                        .filter(row -> !Double.isNaN(column.getDouble(row)))
                        .toArray());
    }

    /** In the order in which the values first appear. */
    Map<String, RunTable> by(Label label) {
        return by(label, UnaryOperator.identity());
    }

    Map<String, RunTable> by(Label label, UnaryOperator<String> key) {
        List<String> column = labels(label);
        Map<String, String> keys = new HashMap<>();
        return grouped(row -> keys.computeIfAbsent(column.get(row), key), new LinkedHashMap<>());
    }

    /** By the value to two decimals, in increasing order, without the runs that lack it. */
    Map<Double, RunTable> by(Measure measure) {
        DoubleList column = numbers(measure);
        return having(measure).grouped(row -> Math.round(100 * column.getDouble(row)) / 100.0, new TreeMap<>());
    }

    private <K> Map<K, RunTable> grouped(IntFunction<K> key, Map<K, IntStream.Builder> members) {
        IntStream.of(rows)
                .forEach(row -> members.computeIfAbsent(key.apply(row), unused -> IntStream.builder())
                        .add(row));
        Map<K, RunTable> groups = new LinkedHashMap<>();
        members.forEach((value, own) ->
                groups.put(value, new RunTable(table, own.build().toArray())));
        return groups;
    }

    private List<String> labels(Label label) {
        return Objects.requireNonNull(table.labels().get(label));
    }

    private DoubleList numbers(Measure measure) {
        return Objects.requireNonNull(table.numbers().get(measure));
    }

    private static void append(Table table, List<Row> instance) {
        RunTable columns = new RunTable(table, new int[0]);
        int place = table.rowCount();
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
            Stream.of(Label.values())
                    .forEach(label ->
                            columns.labels(label).add(label.of.apply(row).intern()));
            for (Measure measure : Measure.values()) {
                double value = switch (measure) {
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
                };
                columns.numbers(measure).add(value);
            }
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
