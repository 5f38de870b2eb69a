package org.lotwise.bench.sweep.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.internal.Text;

/** Numbers a grid's runs from 0: by instance, and within an instance by variant. */
public final class RunIndex {
    private final List<GridPoint> points;
    private final List<Manifest.Entry> variants;
    private final Map<String, Integer> instanceNumbers;
    private final Map<String, Integer> variantNumbers;

    public RunIndex(List<GridPoint> points, List<Manifest.Entry> variants) {
        this(points, numbered(points.stream().map(GridPoint::name)), variants);
    }

    private RunIndex(List<GridPoint> points, Map<String, Integer> instanceNumbers, List<Manifest.Entry> variants) {
        this.points = points;
        this.variants = variants;
        this.instanceNumbers = instanceNumbers;
        variantNumbers = numbered(variants.stream().map(Manifest.Entry::label));
    }

    /** For other variants on the same instances. */
    RunIndex withVariants(List<Manifest.Entry> others) {
        return new RunIndex(points, instanceNumbers, others);
    }

    /** The number here of a run that the other index numbers. Both must have its variant. */
    public int sameAs(RunIndex other, int run) {
        return run(other.instance(run), Objects.requireNonNull(variantNumbers.get(CsvLine.storable(other.label(run)))));
    }

    String label(int run) {
        return variants.get(variant(run)).label();
    }

    public IntStream runsOf(Shard shard) {
        return IntStream.range(0, points.size() * variants.size()).filter(run -> shard.has(instance(run)));
    }

    int run(int instance, int variant) {
        return instance * variants.size() + variant;
    }

    public int instance(int run) {
        return run / variants.size();
    }

    public int variant(int run) {
        return run % variants.size();
    }

    public String method(int run) {
        return variants.get(variant(run)).method();
    }

    OptionalInt find(Row row) {
        Integer instance = instanceNumbers.get(row.get(Column.INSTANCE));
        Integer variant = variantNumbers.get(row.get(Column.VARIANT));
        return instance == null || variant == null ? OptionalInt.empty() : OptionalInt.of(run(instance, variant));
    }

    /** The row with the grid's own spelling of its parameters, which a spreadsheet may have changed. */
    Row named(int run, Row row) {
        return row.name(points.get(instance(run)), variants.get(variant(run)));
    }

    public Row failed(int run, Failure failure) {
        return Row.of(points.get(instance(run)), variants.get(variant(run))).set(failure);
    }

    private static Map<String, Integer> numbered(Stream<String> names) {
        Map<String, Integer> numbers = new HashMap<>();
        names.map(CsvLine::storable).forEach(name -> {
            if (numbers.putIfAbsent(name, numbers.size()) != null) {
                throw new InvalidInputException("Two of the grid's runs would both be called " + Text.quote(name)
                        + "; rename a pattern, or keep values apart within 12 digits.");
            }
        });
        return numbers;
    }
}
