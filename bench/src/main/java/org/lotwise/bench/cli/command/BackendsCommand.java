package org.lotwise.bench.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.milp.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lotwise backends} lists the MILP solvers, and says why any is unavailable. */
@Command(
        name = "backends",
        description = "List the MILP solvers, each with its version, or why it is unavailable and the remedy.",
        footer = {"", "Example: lotwise backends --json"})
public final class BackendsCommand extends CommandPart implements Runnable {
    @Option(names = "--json", description = "Print a JSON list.")
    private boolean json;

    @Override
    public void run() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (Backend backend : Backend.all()) {
            ObjectNode entry = list.addObject().put("name", backend.name());
            String line;
            try {
                line = backend.version();
                entry.put("available", true).put("version", line).putNull("reason");
            } catch (CannotSolveException e) {
                String reason = String.valueOf(
                        Objects.requireNonNullElse(e.getCause(), e).getMessage());
                entry.put("available", false).putNull("version").put("reason", reason);
                line = "unavailable. " + reason;
            }
            if (!json) {
                out().printf("%-8s%s\n", backend.name(), Text.oneLine(line));
            }
        }
        if (json) {
            out().print(JsonTree.print(list));
        }
        out().flush();
    }
}
