package org.lotwise.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/** JSON text to a tree and back, with Jackson's parser alone: setting up its mapper takes longer than most solves. */
public final class JsonTree {
    /** NaN and Infinity are parsed only to be refused by the name of their field. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonTree() {}

    static JsonNode parse(String json) {
        if (json.isBlank()) {
            throw new InvalidInputException("the file is empty; give a JSON object.");
        }
        try (JsonParser parser = FACTORY.createParser(json)) {
            parser.nextToken();
            JsonNode tree = value(parser);
            if (parser.nextToken() != null) {
                throw new InvalidInputException("more text follows the end of the JSON value"
                        + place(parser.currentTokenLocation()) + "; check the braces, or remove it.");
            }
            return tree;
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("not valid JSON" + place(e.getLocation()) + ": " + explain(e), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Indented, and with a line ending. */
    public static String print(JsonNode tree) {
        StringWriter text = new StringWriter();
        try (JsonParser parser = tree.traverse();
                JsonGenerator generator = FACTORY.createGenerator(text).useDefaultPrettyPrinter()) {
            parser.nextToken();
            generator.copyCurrentStructure(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** The value that starts at the parser's token. The parser limits how deep this goes. */
    private static JsonNode value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = NODES.objectNode();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                object.set(key, value(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode list = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser));
            }
            return list;
        }
        return switch (token) {
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_NUMBER_INT -> wholeNumber(parser);
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private static JsonNode wholeNumber(JsonParser parser) throws IOException {
        return switch (parser.getNumberType()) {
            case INT -> NODES.numberNode(parser.getIntValue());
            case LONG -> NODES.numberNode(parser.getLongValue());
            default -> NODES.numberNode(parser.getBigIntegerValue());
        };
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    /** The parser's own messages advise on its settings, which means nothing to a user. */
    private static String explain(JsonProcessingException e) {
        String message = Text.oneLine(e.getOriginalMessage());
        if (message.contains("end-of-input")) {
            return "the file ends too early; close every brace, bracket and quote.";
        }
        if (message.contains("comment")) {
            return "JSON has no comments; remove this one.";
        }
        if (message.startsWith("Duplicate")) {
            return message + "; keep one of the two.";
        }
        return message.replaceFirst("(: enable `| \\(for |, from `| \\(but ).*", "")
                + ". Look for a missing or extra comma, and use plain double quotes and decimal points.";
    }
}
