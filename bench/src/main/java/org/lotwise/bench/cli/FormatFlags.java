package org.lotwise.bench.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.plan.Outcome;
import picocli.CommandLine.Option;

/** The choice among text, CSV and JSON. */
final class FormatFlags {
    enum Format {
        TEXT,
        CSV,
        JSON
    }

    @Option(names = "--csv", order = 23, description = "Print CSV.")
    private boolean csv;

    @Option(names = "--json", order = 24, description = "Print JSON.")
    private boolean json;

    Format format() {
        if (csv && json) {
            throw new InvalidInputException("--csv and --json are both given; drop one of the two.");
        }
        return csv ? Format.CSV : json ? Format.JSON : Format.TEXT;
    }

    /** The keys that every item has in a JSON list. */
    static ObjectNode entry(Outcome<?> outcome) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("item", outcome.item())
                .put("error", outcome.error().orElse(null));
        outcome.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }
}
