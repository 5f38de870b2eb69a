package org.lotwise.bench.sweep.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.FileKind;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.internal.variant.MethodEntry;
import org.lotwise.method.internal.variant.OptionNames;
import org.lotwise.simulation.Simulator;

/** Reads grid files of format 1, and checks every instance and option in them before any work starts. */
public final class GridFiles {
    static final int MAX_INSTANCES = 100_000;
    static final int MAX_OPTION_COMBINATIONS = 10_000;

    private static final List<String> DEFAULT_METHODS = List.of("rs-milp", "rs-exact", "sdp");

    private GridFiles() {}

    public static Grid read(Path file, Consumer<String> warn) {
        return read(file, List.of(), warn);
    }

    /** The grid's methods may name the programs. */
    public static Grid read(Path file, List<ProgramCommand> programs, Consumer<String> warn) {
        Consumer<String> named = warning -> warn.accept(file + ": " + warning);
        return TextFiles.naming(
                file,
                () -> parse(
                        TextFiles.read(file, named),
                        TextFiles.stem(file),
                        name -> TextFiles.readBeside(file, name, named),
                        programs));
    }

    /** The function gives the text of a patterns file, by the name that the grid uses for it. */
    static Grid parse(String json, String defaultName, UnaryOperator<String> readFile, List<ProgramCommand> programs) {
        Field root = root(json);
        Map<String, List<Double>> patterns = patterns(root.get("patterns"), readFile);
        List<GridPoint> points = points(root, patterns);
        List<String> methods = root.optional("methods")
                .map(field -> GridValues.of(field, value -> methodName(value, programs)))
                .orElse(DEFAULT_METHODS);
        List<String> backends = root.optional("backends")
                .map(field -> GridValues.of(field, Field::text))
                .orElse(List.of("auto"));
        Optional<Precision> precision = precision(root);
        int paths = root.optional("paths")
                .map(field -> checkedPaths("paths", field.wholeNumber()))
                .orElse(Simulator.DEFAULT_PATHS);
        long seed = root.optional("seed").map(Field::wholeNumber).orElse(Simulator.DEFAULT_SEED);
        root.optional("optimum").ifPresent(Field::truth);
        String name = root.optional("name").map(Field::text).orElse(defaultName);
        return new Grid(
                points,
                methods,
                backends,
                root.optional("options")
                        .map(field -> options(field, methods, programs))
                        .orElse(List.of(Map.of())),
                root.optional("options").map(Field::keys).orElse(List.of()),
                paths,
                precision,
                seed,
                root.optional("timeout")
                        .map(field -> checkedTimeout("timeout", field.number()))
                        .orElse(Double.POSITIVE_INFINITY),
                changed(
                        root.json(),
                        Map.of(
                                "name",
                                name,
                                "patterns",
                                patterns,
                                "methods",
                                methods,
                                "backends",
                                backends,
                                precision.isPresent() ? "precision" : "paths",
                                precision.<Object>map(Precision::halfWidth).orElse(paths),
                                "seed",
                                seed)),
                programs);
    }

    /** The grid with those keys replaced, as by a command's flags of the same names. */
    public static Grid with(Grid grid, Map<String, ?> values) {
        ObjectNode kept = grid.definition().deepCopy();
        kept.remove(
                values.containsKey("paths")
                        ? List.of("precision", "effectivePaths")
                        : values.containsKey("precision") ? List.of("paths") : List.of());
        return values.isEmpty()
                ? grid
                : TextFiles.naming(
                        "--" + String.join(", --", values.keySet()),
                        () -> parseDefinition(JsonTree.print(changed(kept, values)), grid.programs()));
    }

    public static Grid parseDefinition(String json, List<ProgramCommand> programs) {
        return parse(json, "", GridFiles::noFile, programs);
    }

    /** The grid with the default methods in place of its own, which need not be on the class path. */
    public static Grid withoutMethods(JsonNode definition) {
        return parseDefinition(
                JsonTree.print(definition.<ObjectNode>deepCopy().remove(List.of("methods", "options"))), List.of());
    }

    /** The instances alone, which need none of the methods to be on the class path. */
    public static List<GridPoint> points(JsonNode definition) {
        Field root = root(JsonTree.print(definition));
        return points(root, patterns(root.get("patterns"), GridFiles::noFile));
    }

    private static Field root(String json) {
        return Field.parse(
                json,
                FileKind.GRID,
                "name",
                "patterns",
                "costs",
                "openingInventory",
                "demand",
                "methods",
                "backends",
                "options",
                "paths",
                "precision",
                "effectivePaths",
                "seed",
                "timeout",
                "optimum",
                "leadTime",
                "shortage",
                "orders",
                "service",
                "horizon",
                "shelfLife");
    }

    private static String noFile(String name) {
        throw new InvalidInputException("the patterns must be written out here.");
    }

    private static JsonNode changed(JsonNode definition, Map<String, ?> values) {
        ObjectNode copy = definition.deepCopy();
        new TreeMap<>(values).forEach((key, value) -> copy.set(key, tree(value)));
        return copy;
    }

    /** Setting up Jackson's mapper for this would take longer than reading the grid. */
    private static JsonNode tree(Object value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof Map<?, ?> map) {
            ObjectNode object = nodes.objectNode();
            map.forEach((key, entry) -> object.set(key.toString(), tree(entry)));
            return object;
        }
        if (value instanceof List<?> list) {
            return nodes.arrayNode().addAll(list.stream().map(GridFiles::tree).toList());
        }
        if (value instanceof Number number) {
            return value instanceof Double
                    ? nodes.numberNode(number.doubleValue())
                    : nodes.numberNode(number.longValue());
        }
        return value instanceof Boolean truth ? nodes.booleanNode(truth) : nodes.textNode(value.toString());
    }

    private static Optional<Precision> precision(Field root) {
        Optional<Field> halfWidth = root.optional("precision");
        if (halfWidth.isPresent() && root.optional("paths").isPresent()) {
            throw new InvalidInputException("paths and precision are both given; keep one of the two.");
        }
        if (halfWidth.isEmpty() && root.optional("effectivePaths").isPresent()) {
            throw new InvalidInputException(
                    "effectivePaths goes with precision; add that, or give paths in its place.");
        }
        return halfWidth.map(field -> new Precision(
                field.number(),
                root.optional("effectivePaths")
                        .map(paths -> paths.wholeNumber(0, Precision.MOST_PATHS))
                        .orElse(0)));
    }

    public static double checkedTimeout(String field, double seconds) {
        if (!(seconds > 0)) {
            throw new InvalidInputException(
                    field + " is " + Text.number(seconds) + "; give a number of seconds above 0.");
        }
        return seconds;
    }

    /** A number of paths, where 0 skips the simulation. */
    public static int checkedPaths(String field, long paths) {
        if (paths < 0 || paths == 1 || paths > Simulator.MAX_PATHS) {
            throw new InvalidInputException(
                    field + " is " + paths + "; give 2 to " + Simulator.MAX_PATHS + ", or 0 to skip the simulation.");
        }
        return (int) paths;
    }

    private static String methodName(Field field, List<ProgramCommand> programs) {
        String name = field.text();
        TextFiles.naming(field.name(), () -> Grid.entry(name, programs, Double.POSITIVE_INFINITY));
        return name;
    }

    private static Map<String, List<Double>> patterns(Field field, UnaryOperator<String> readFile) {
        if (field.isText()) {
            return TextFiles.naming(
                    "patterns file " + Text.oneLine(field.text()),
                    () -> PatternCsv.parse(readFile.apply(field.text())));
        }
        Map<String, List<Double>> patterns = new LinkedHashMap<>();
        for (String name : field.keys()) {
            Field means = field.get(name);
            double[] values = Checks.nonNegative(means.name(), means.numbers("period"));
            Checks.horizon(means.name(), values.length);
            patterns.put(name, Arrays.stream(values).boxed().toList());
        }
        if (patterns.isEmpty()) {
            throw new InvalidInputException("patterns is empty; give at least one list of mean demands.");
        }
        return patterns;
    }

    private static List<GridPoint> points(Field root, Map<String, List<Double>> patterns) {
        Field costs = root.get("costs")
                .allowOnly(
                        "fixed", "unit", "holding", "penalty", "review", "discount", "salvage", "waste", "priceBreaks");
        List<GridRules> rules = GridRules.read(root);
        boolean noPenalty = root.optional("service").isPresent()
                && costs.optional("penalty").isEmpty();
        List<GridDemand> kinds = GridDemand.read(root.get("demand"));
        List<List<Double>> axes = List.of(
                GridValues.amounts(costs.get("fixed")),
                costs.optional("unit").map(GridValues::amounts).orElse(List.of(0.0)),
                GridValues.amounts(costs.get("holding")),
                noPenalty ? List.of(0.0) : GridValues.amounts(costs.get("penalty")),
                root.optional("openingInventory")
                        .map(field -> GridValues.of(field, value -> Checks.finite(value.name(), value.number())))
                        .orElse(List.of(0.0)));
        GridValues.checkCount(
                "instances",
                (double) patterns.size() * kinds.size() * rules.size() * GridValues.count(axes),
                MAX_INSTANCES);
        boolean hasOpening = root.optional("openingInventory").isPresent();
        List<GridPoint> points = new ArrayList<>();
        patterns.forEach((pattern, means) -> {
            for (GridDemand kind : kinds) {
                GridPoint.Shape shape = new GridPoint.Shape(pattern, means, kind);
                DemandModel demand =
                        TextFiles.naming("pattern " + Text.quote(pattern) + " with " + kind.label(), shape::demand);
                for (List<Double> at : GridValues.cross(axes)) {
                    rules.forEach(own -> points.add(checked(
                            new GridPoint(
                                    shape,
                                    at.get(0),
                                    at.get(1),
                                    at.get(2),
                                    at.get(3),
                                    hasOpening ? at.get(4) : own.defaultOpening(),
                                    own),
                            demand)));
                }
            }
        });
        return points;
    }

    /** Rules can contradict each other, or the rest of an instance. */
    private static GridPoint checked(GridPoint point, DemandModel demand) {
        if (!point.rules().equals(GridRules.NONE)) {
            TextFiles.naming("instance " + Text.oneLine(point.name()), () -> point.instance(demand));
        }
        return point;
    }

    /** Each of the grid's methods checks each value. Any method on the class path may have declared the name. */
    private static List<Map<String, String>> options(Field field, List<String> methods, List<ProgramCommand> programs) {
        String[] names = OptionNames.offeredBy(Method.all()).stream()
                .map(MethodOption::name)
                .filter(name -> !name.equals("backend"))
                .toArray(String[]::new);
        field.allowOnly(names);
        List<MethodEntry> entries = methods.stream()
                .map(name -> Grid.entry(name, programs, Double.POSITIVE_INFINITY))
                .toList();
        List<List<Map.Entry<String, String>>> axes = new ArrayList<>();
        for (String name : names) {
            field.optional(name)
                    .ifPresent(given -> axes.add(GridValues.of(given, value -> Map.entry(name, value.asText()))));
        }
        GridValues.checkCount("combinations of options", GridValues.count(axes), MAX_OPTION_COMBINATIONS);
        axes.stream()
                .flatMap(List::stream)
                .forEach(value ->
                        entries.forEach(entry -> entry.with(MethodOptions.DEFAULT, Map.ofEntries(value), "options.")));
        return GridValues.cross(axes).stream()
                .map(values -> values.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .toList();
    }
}
