package org.lotwise.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** A value in a JSON file that knows its own name, so that every complaint about it can give that name. */
public final class Field {

    private final JsonNode node;
    private final String name;

    private Field(JsonNode node, String name) {
        this.node = node;
        this.name = name;
    }

    /** Parses a whole file, which is an object with {@code "format": 1} and no keys beyond those given. */
    public static Field parse(String json, FileKind kind, String... keys) {
        Field root = new Field(JsonTree.parse(json), "");
        kind.check(root.node);
        Optional<Field> format = root.optional("format");
        if (format.isPresent() && format.get().number() != 1) {
            throw new InvalidInputException(
                    "format is " + Text.number(format.get().number())
                            + ", but this version of Lotwise reads format 1; upgrade Lotwise, or correct the number.");
        }
        if (root.node instanceof ObjectNode object) {
            // It is for an editor alone.
            object.remove("$schema");
        }
        root.allowOnly(Stream.concat(Stream.of("format"), Stream.of(keys)).toArray(String[]::new));
        if (format.isEmpty()) {
            throw new InvalidInputException("format is missing; add \"format\": 1.");
        }
        return root;
    }

    /** Parses one object that is no file, and that messages call by the subject. */
    public static Field parseObject(String json, String subject) {
        Field root = new Field(JsonTree.parse(json), "");
        root.named(subject).keys();
        return root;
    }

    public String name() {
        return name.isEmpty() ? "the file" : name;
    }

    public JsonNode json() {
        return node.deepCopy();
    }

    /** This value under another name. */
    public Field named(String other) {
        return new Field(node, other);
    }

    /** A copy of this object with the given values in place of its own. */
    public Field with(Map<String, Field> values) {
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        keys().forEach(key -> copy.set(key, values.containsKey(key) ? values.get(key).node : node.get(key)));
        return new Field(copy, name);
    }

    /** A copy of this object with a list of numbers added. */
    public Field with(String key, double[] numbers) {
        ObjectNode copy = node.deepCopy();
        Arrays.stream(numbers).forEach(copy.putArray(key)::add);
        return new Field(copy, name);
    }

    /** Refuses any other key of this object. */
    public Field allowOnly(String... keys) {
        List<String> known = List.of(keys);
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw new InvalidInputException(
                        "unknown key " + Text.quote(child(key)) + "; " + Text.suggest(key, known));
            }
        }
        return this;
    }

    public List<String> keys() {
        expect(node.isObject(), "an object in braces");
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    /** A key whose value is null counts as left out. */
    public Optional<Field> optional(String key) {
        expect(node.isObject(), "an object in braces");
        return node.hasNonNull(key) ? Optional.of(new Field(node.get(key), child(key))) : Optional.empty();
    }

    public Field get(String key) {
        return optional(key).orElseThrow(() -> new InvalidInputException(child(key) + " is missing; add it."));
    }

    public boolean isList() {
        return node.isArray();
    }

    /** Only an entry of a list can be. */
    public boolean isNull() {
        return node.isNull();
    }

    public boolean isText() {
        return node.isTextual();
    }

    /** The entries of a list; each is named by the noun and its place, as in "demand.mean (period 2)". */
    public List<Field> list(String noun) {
        expect(node.isArray(), "a list in square brackets");
        String prefix = name.endsWith(")") ? name.substring(0, name.length() - 1) + ", " : name + " (";
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Field(node.get(i), prefix + noun + " " + (i + 1) + ")"))
                .toList();
    }

    public double number() {
        expect(node.isNumber(), node.isTextual() ? "a number, with no quotes" : "a number");
        return Checks.finite(name, node.doubleValue(), Double.MAX_VALUE);
    }

    public double[] numbers(String noun) {
        return list(noun).stream().mapToDouble(Field::number).toArray();
    }

    /** As {@link #numbers}, with 0 for each null. It is quick for a long list. */
    public double[] numbersOrZeros(String noun) {
        expect(node.isArray(), "a list in square brackets");
        double[] numbers = new double[node.size()];
        for (int i = 0; i < numbers.length; i++) {
            JsonNode entry = node.get(i);
            numbers[i] = entry.isNumber() || entry.isNull()
                    ? entry.doubleValue()
                    : list(noun).get(i).number();
        }
        return numbers;
    }

    public boolean truth() {
        expect(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    public long wholeNumber() {
        expect(node.canConvertToExactIntegral() && node.canConvertToLong(), "a whole number");
        return node.longValue();
    }

    public int wholeNumber(int least, int most) {
        return Checks.between(name, wholeNumber(), least, most);
    }

    public String text() {
        expect(node.isTextual(), "text in double quotes");
        return node.textValue();
    }

    /** Text, or a number written out. */
    public String asText() {
        return node.isNumber() ? Text.number(number()) : text();
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        return Text.choice(name, text(), type);
    }

    private void expect(boolean holds, String wanted) {
        if (!holds) {
            String found = switch (node.getNodeType()) {
                case ARRAY -> "a list";
                case OBJECT -> "an object";
                case STRING -> Text.quote(node.textValue());
                default -> node.asText();
            };
            throw new InvalidInputException(name() + " is " + found + "; give " + wanted + ".");
        }
    }

    private String child(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }
}
