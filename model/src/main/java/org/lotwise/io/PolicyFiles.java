package org.lotwise.io;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.FileKind;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.io.internal.PolicyJson;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;

/**
 * Reads and writes policy files of format 1, which hold (R,S), (R,Q) and fixed (s,S) policies, and those of several
 * bands.
 */
public final class PolicyFiles {
    private static final String REVIEWS = "reviews";
    private static final String ORDERS = "orders";
    private static final String RULES = "rules";
    private static final String BANDS = "bands";
    private static final String PERIOD = "period";
    private static final String ORDER_UP_TO = "orderUpTo";

    private PolicyFiles() {}

    /**
     * Reads a policy for an instance with the given number of periods.
     *
     * @throws InvalidInputException if the file cannot be read or is not a valid policy for that horizon
     */
    public static Policy read(Path file, int periods) {
        return TextFiles.naming(file, () -> parse(TextFiles.read(file), periods));
    }

    /**
     * Makes sure that writing a policy to the file would lose nothing but an older policy.
     *
     * @throws InvalidInputException if the file holds anything else
     */
    public static void checkReplaceable(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try {
            String text = TextFiles.read(file);
            if (!text.isBlank()) {
                root(text);
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    file + " exists and is not a policy file, so it is left as it is; choose another name.", e);
        }
    }

    /**
     * Writes the policy, replacing an older policy file but no other.
     *
     * @throws InvalidInputException if the policy is not a fixed one, or the file cannot be written
     */
    public static void write(Policy policy, Path file) {
        checkReplaceable(file);
        ObjectNode body = PolicyJson.of(policy)
                .orElseThrow(() -> new InvalidInputException(file + ": not written. A policy file holds fixed"
                        + " rules, and this policy depends on past demand, on the ages of stock or on each order"
                        + " on its way; ask it what to order with --observed, save a fixed one such as that"
                        + " of rs-exact, or save that of sdp as .csv."));
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", 1).put("periods", policy.periods());
        OutputFiles.write(file, JsonTree.print(root.setAll(body)));
    }

    private static Field root(String json) {
        return Field.parse(json, FileKind.POLICY, "periods", REVIEWS, ORDERS, RULES, BANDS);
    }

    /**
     * Reads the text of a policy file.
     *
     * @throws InvalidInputException if it is not a valid policy for that horizon
     */
    public static Policy parse(String json, int periods) {
        Field root = root(json);
        long stated = root.optional("periods").map(Field::wholeNumber).orElse((long) periods);
        if (stated != periods) {
            throw new InvalidInputException("periods is " + stated + ", but the instance has " + periods
                    + "; use a policy made for this horizon.");
        }
        List<String> kinds = Stream.of(REVIEWS, ORDERS, RULES, BANDS)
                .filter(key -> root.optional(key).isPresent())
                .toList();
        if (kinds.size() != 1) {
            throw new InvalidInputException(
                    "the file has " + (kinds.isEmpty() ? "no policy" : String.join(" and ", kinds))
                            + "; give exactly one of reviews for (R,S), orders for (R,Q), rules for (s,S) and bands.");
        }
        Stream<Field> entries = root.get(kinds.get(0)).list("entry").stream();
        return switch (kinds.get(0)) {
            case REVIEWS ->
                new RsPolicy(
                        periods, entries.map(entry -> review(entry, periods)).toList());
            case ORDERS ->
                new RqPolicy(
                        periods, entries.map(entry -> order(entry, periods)).toList());
            case BANDS ->
                new BandPolicy(
                        periods, entries.map(entry -> band(entry, periods)).toList());
            default ->
                new SsPolicy(periods, entries.map(entry -> rule(entry, periods)).toList());
        };
    }

    private static RsPolicy.Review review(Field entry, int periods) {
        entry.allowOnly(PERIOD, ORDER_UP_TO);
        return new RsPolicy.Review(entry.get(PERIOD).wholeNumber(1, periods), level(entry.get(ORDER_UP_TO)));
    }

    private static RqPolicy.Order order(Field entry, int periods) {
        entry.allowOnly(PERIOD, "quantity");
        return new RqPolicy.Order(
                entry.get(PERIOD).wholeNumber(1, periods), entry.get("quantity").number());
    }

    private static SsPolicy.Rule rule(Field entry, int periods) {
        entry.allowOnly(PERIOD, "reorderPoint", ORDER_UP_TO);
        return new SsPolicy.Rule(
                entry.get(PERIOD).wholeNumber(1, periods),
                level(entry.get("reorderPoint")),
                level(entry.get(ORDER_UP_TO)));
    }

    private static BandPolicy.Band band(Field entry, int periods) {
        entry.allowOnly(PERIOD, "from", "below", ORDER_UP_TO, "cap");
        return new BandPolicy.Band(
                entry.get(PERIOD).wholeNumber(1, periods),
                entry.optional("from").map(PolicyFiles::level).orElse(Double.NEGATIVE_INFINITY),
                level(entry.get("below")),
                level(entry.get(ORDER_UP_TO)),
                entry.optional("cap").map(PolicyFiles::level).orElse(Double.POSITIVE_INFINITY));
    }

    /** A level may cover the demand of a whole horizon, so its limit is wider than that of one period. */
    private static double level(Field field) {
        return Checks.finite(field.name(), field.number(), Checks.MAX_MAGNITUDE * Checks.MAX_MAGNITUDE);
    }
}
