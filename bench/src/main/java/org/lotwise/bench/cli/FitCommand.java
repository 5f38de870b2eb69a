package org.lotwise.bench.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.lotwise.bench.fit.Fit;
import org.lotwise.bench.fit.FitOptions;
import org.lotwise.bench.fit.Fitter;
import org.lotwise.bench.history.History;
import org.lotwise.bench.plan.Outcome;
import org.lotwise.bench.plan.Setting;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Fit demand to a sales history, and print the demand block of an instance file.",
        footer = {"", Fit.SIGNS, "", "Example: lotwise fit instances/histories/us-retail-monthly.csv --horizon 12"})
final class FitCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Option(names = "--json", order = 0, description = "Print a list of the items, each with its estimates too.")
    private boolean detailed;

    private record Fitted(History history, Fit fit) {}

    @Override
    public void run() {
        int horizon = fitFlags.horizon();
        FitOptions options = fitFlags.options();
        List<Outcome<Fitted>> outcomes = historyFlags.forEachItem(command, (item, warn) -> {
            History history = item.history(warn);
            Fit fit = Fitter.fit(history, horizon, options, warn);
            Setting.instance(new Setting(horizon, 0, 0, 0, 0, 0).json("", fit, new Setting.Opening(0, List.of())))
                    .negativeDemandWarning()
                    .ifPresent(warn);
            return new Fitted(history, fit);
        });
        PrintWriter err = command.commandLine().getErr();
        if (outcomes.size() == 1 && !detailed) {
            Fitted only = outcomes.get(0).value().orElseThrow();
            err.println(Text.oneLine(outcomes.get(0).item()) + ": "
                    + only.history().describe() + ". Model: " + only.fit().summary() + ". Period 1 is "
                    + only.history().ahead(1) + ".");
            command.commandLine().getOut().print(JsonTree.print(only.fit().demand()));
        } else {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            outcomes.forEach(outcome -> list.add(entry(outcome)));
            command.commandLine().getOut().print(JsonTree.print(list));
        }
        if (outcomes.stream()
                .flatMap(outcome -> outcome.value().stream())
                .anyMatch(fitted -> fitted.fit().demand().has("ar"))) {
            err.println(Fit.SIGNS);
        }
    }

    private static ObjectNode entry(Outcome<Fitted> outcome) {
        ObjectNode json = FormatFlags.entry(outcome);
        outcome.value()
                .ifPresent(fitted -> json.put("model", fitted.fit().summary())
                        .put("historyPeriods", fitted.history().length())
                        .put("firstDate", fitted.history().ahead(1))
                        .<ObjectNode>set("demand", fitted.fit().demand())
                        .set("estimates", fitted.fit().estimates()));
        return json;
    }
}
