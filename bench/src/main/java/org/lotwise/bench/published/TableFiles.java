package org.lotwise.bench.published;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.FileKind;
import org.lotwise.io.internal.InstanceJson;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.problem.Instance;

/** Reads files of published tables, and finds those that come with Lotwise. */
public final class TableFiles {
    private static final String FOLDER = "instances/published/";
    /** Follows the name of a slow table in the index. */
    private static final String SLOW = " slow";

    private static final int MAX_CASES = 10_000;
    private static final int MAX_DECIMALS = 12;

    private TableFiles() {}

    /** The names of the tables that come with Lotwise. */
    public static List<String> names() {
        return index().map(line -> line.replace(SLOW, "")).toList();
    }

    /** Those of them that {@code reproduce all} runs. The others take minutes each. */
    public static List<String> quickNames() {
        return index().filter(line -> !line.endsWith(SLOW)).toList();
    }

    private static Stream<String> index() {
        return Bundled.text(FOLDER + "index.txt").lines();
    }

    public static PublishedTable bundled(String name) {
        return parse(Bundled.text(FOLDER + name + ".json"), name, Path.of(""), warning -> {});
    }

    /** By the name of a table that comes with Lotwise, or else by the path of a file. */
    public static PublishedTable find(String nameOrFile, Consumer<String> warn) {
        String name = nameOrFile.strip().toLowerCase(Locale.ROOT);
        if (names().contains(name)) {
            return bundled(name);
        }
        if (!name.endsWith(".json")) {
            throw new InvalidInputException("There is no table " + Text.quote(nameOrFile)
                    + ", and a file's name ends in .json; "
                    + Text.suggest(
                            name,
                            Stream.concat(names().stream(), Stream.of("all")).toList()));
        }
        Path file = Path.of(nameOrFile);
        Consumer<String> named = warning -> warn.accept(file + ": " + warning);
        return TextFiles.naming(file, () -> parse(TextFiles.read(file, named), TextFiles.stem(file), file, named));
    }

    private static PublishedTable parse(String json, String defaultName, Path file, Consumer<String> warn) {
        Field root =
                Field.parse(json, FileKind.TABLE, "name", "source", "readIn", "model", "figures", "parts", "cases");
        Field figures = root.get("figures");
        List<Field> cases = root.get("cases").list("case");
        Checks.between("The number of figures", figures.keys().size(), 1, MAX_CASES);
        Checks.between("The number of cases", cases.size(), 1, MAX_CASES);
        List<PublishedTable.Figure> columns = figures.keys().stream()
                .map(name -> figure(name, figures.get(name)))
                .toList();
        return new PublishedTable(
                root.optional("name").map(Field::text).orElse(defaultName),
                root.get("source").text(),
                root.optional("readIn").map(Field::text).orElse(""),
                root.optional("model").map(Field::text).orElse(""),
                columns,
                cases.stream()
                        .map(field -> instanceCase(field, root, columns, file, warn))
                        .toList());
    }

    private static PublishedTable.Figure figure(String name, Field field) {
        field.allowOnly(
                "method",
                "value",
                "decimals",
                "note",
                "publishedError",
                "otherPolicy",
                "subtractedFrom",
                "paths",
                "warmUp",
                "periods");
        Field method = field.get("method");
        PublishedTable.Value value = field.optional("value")
                .map(given -> given.choice(PublishedTable.Value.class))
                .orElse(PublishedTable.Value.OBJECTIVE);
        return new PublishedTable.Figure(
                name,
                TextFiles.naming(method.name(), () -> Variant.parse(method.text())),
                value,
                field.get("decimals").wholeNumber(0, MAX_DECIMALS),
                field.optional("note").map(Field::text),
                field.optional("publishedError")
                        .map(error -> Checks.nonNegative(error.name(), error.number()))
                        .orElse(0.0),
                field.optional("otherPolicy").map(Field::truth).orElse(false),
                field.optional("subtractedFrom").stream()
                        .mapToDouble(Field::number)
                        .findFirst(),
                CostSimulation.read(field, value == PublishedTable.Value.TRUE_COST));
    }

    private static PublishedTable.Case instanceCase(
            Field field, Field table, List<PublishedTable.Figure> figures, Path file, Consumer<String> warn) {
        field.allowOnly("name", "parts", "instance", "published");
        String name = field.get("name").text();
        Field published = field.get("published")
                .allowOnly(figures.stream().map(PublishedTable.Figure::name).toArray(String[]::new));
        Map<String, Double> values = new HashMap<>();
        figures.forEach(figure ->
                published.optional(figure.name()).ifPresent(value -> values.put(figure.name(), value.number())));
        String json = withParts(field, table).toString();
        return TextFiles.naming(field.get("instance").name(), () -> {
            Instance instance = InstanceJson.read(json, name, file, warn);
            figures.stream()
                    .filter(figure -> values.containsKey(figure.name()))
                    .forEach(figure -> figure.simulation().check(instance));
            return new PublishedTable.Case(name, instance, values);
        });
    }

    /** The content of a case's instance file: the parts that it names, in order, and then its own keys. */
    private static ObjectNode withParts(Field one, Field table) {
        ObjectNode instance = JsonNodeFactory.instance.objectNode();
        for (Field name :
                one.optional("parts").map(names -> names.list("entry")).orElse(List.of())) {
            Field parts = table.get("parts");
            merge(
                    instance,
                    parts.optional(name.text())
                            .orElseThrow(() -> new InvalidInputException(name.name() + " is " + Text.quote(name.text())
                                    + ", which the table's parts do not have; "
                                    + Text.suggest(name.text(), parts.keys()))));
        }
        merge(instance, one.get("instance"));
        return instance;
    }

    /** Two objects under the same key are merged too. Any other value takes the place of the earlier one. */
    private static void merge(ObjectNode into, Field added) {
        JsonNode content = added.json();
        for (String key : added.keys()) {
            if (into.get(key) instanceof ObjectNode earlier && content.get(key).isObject()) {
                merge(earlier, added.get(key));
            } else {
                into.set(key, content.get(key));
            }
        }
    }
}
