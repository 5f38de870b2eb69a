package org.lotwise.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.io.internal.DemandJson;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.FileKind;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

/** Reads instance files of format 1. */
public final class InstanceFiles {

    private InstanceFiles() {}

    /**
     * An instance with no name takes the file's. A scenario file is looked for from the instance file's folder.
     *
     * @throws InvalidInputException if the file cannot be read or is not a valid instance
     */
    public static Instance read(Path file) {
        return read(file, warning -> {});
    }

    /** Also hands over a sentence for each thing in the file that is valid, but likely a mistake. */
    public static Instance read(Path file, Consumer<String> warn) {
        Consumer<String> named = warning -> warn.accept(file + ": " + warning);
        return TextFiles.naming(file, () -> parse(TextFiles.read(file, named), TextFiles.stem(file), file, named));
    }

    /** Reads the text of an instance file. A scenario file is looked for from the working folder. */
    public static Instance parse(String json, String defaultName) {
        return parse(json, defaultName, Path.of(""), warning -> {});
    }

    private static Instance parse(String json, String defaultName, Path file, Consumer<String> warn) {
        Field root = Field.parse(
                json, FileKind.INSTANCE, "name", "costs", "openingInventory", "leadTime", "onOrder", "demand");
        DemandModel demand = DemandJson.read(root.get("demand"), name -> TextFiles.readBeside(file, name, warn));
        DemandJson.unusedPastWarning(root.get("demand")).ifPresent(warn);
        return new Instance(
                root.optional("name").map(Field::text).orElse(defaultName),
                costs(root.get("costs"), demand.periods()),
                root.optional("openingInventory").map(Field::number).orElse(0.0),
                demand,
                LeadTime.of(
                        root.optional("leadTime")
                                .map(field -> field.wholeNumber(0, Checks.MAX_PERIODS))
                                .orElse(0),
                        root.optional("onOrder")
                                .map(field -> field.numbers("period"))
                                .orElse(new double[0])));
    }

    private static Costs costs(Field costs, int periods) {
        costs.allowOnly("fixed", "unit", "holding", "penalty");
        return Costs.perPeriod(
                rates(costs.get("fixed"), periods),
                costs.optional("unit").map(unit -> rates(unit, periods)).orElse(new double[periods]),
                rates(costs.get("holding"), periods),
                rates(costs.get("penalty"), periods));
    }

    private static double[] rates(Field field, int periods) {
        if (field.isList()) {
            double[] rates = field.numbers("period");
            Checks.onePerPeriod(field.name(), rates.length, periods);
            return rates;
        }
        double rate = Checks.nonNegative(field.name(), field.number());
        return DoubleStream.generate(() -> rate).limit(periods).toArray();
    }
}
