package org.lotwise.bench.published;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.problem.Instance;

/**
 * Figures from the literature, with the instances that they belong to and the methods that compute them.
 *
 * @param readIn where the figures were read, which may be a reprint
 * @param model the source's model, in words
 */
public record PublishedTable(
        String name, String source, String readIn, String model, List<Figure> figures, List<Case> cases) {
    /** The table with only the cases whose names contain one of the texts. */
    public PublishedTable withCasesNamed(List<String> texts) {
        for (String text : texts) {
            if (cases.stream().noneMatch(one -> one.name().contains(text))) {
                throw new InvalidInputException("--cases has " + Text.quote(text) + ", and no case of " + name
                        + " has that in its name; give a part of a name such as "
                        + Text.quote(cases.get(0).name()) + ".");
            }
        }
        return new PublishedTable(
                name,
                source,
                readIn,
                model,
                figures,
                cases.stream()
                        .filter(one -> texts.stream().anyMatch(one.name()::contains))
                        .toList());
    }

    /** What a figure measures. */
    public enum Value {
        OBJECTIVE,
        TRUE_COST,
        /** The highest whole stock that orders in period 1. */
        REORDER_POINT,
        /** The level that it orders up to. */
        ORDER_UP_TO
    }

    /**
     * A column of the source's table.
     *
     * @param decimals how many decimals the source prints
     * @param note why some of the figures differ from ours, if that is known
     * @param publishedError the source's own error, such as the half-width of its simulation; 0 if it has none
     * @param otherPolicy whether it is the cost of another policy than ours, so that the two need not agree
     * @param subtractedFrom for a source that prints a profit, the revenue that our cost is subtracted from
     */
    public record Figure(
            String name,
            Variant variant,
            Value value,
            int decimals,
            Optional<String> note,
            double publishedError,
            boolean otherPolicy,
            OptionalDouble subtractedFrom,
            CostSimulation simulation) {}

    /** An instance, and its published figures by name. It need not have them all. */
    public record Case(String name, Instance instance, Map<String, Double> published) {}
}
