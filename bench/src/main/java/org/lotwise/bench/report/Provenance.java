package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Manifest;
import org.lotwise.bench.sweep.store.OptimumKind;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.bench.sweep.store.Shard;
import org.lotwise.internal.Text;

/**
 * How a set of results was made.
 *
 * @param commands as a shell would take them
 * @param facts the size of the grid, and each machine with its versions
 * @param warnings what is missing, and what distorts times
 */
record Provenance(List<String> commands, List<String> facts, List<String> warnings) {
    private static final int NAMED = 10;

    static Provenance of(Results results, RunTable runs) {
        List<Manifest.Start> starts = results.starts();
        List<String> facts = new ArrayList<>();
        facts.add(runs.instances() + " instances, " + runs.size() + " runs, " + results.simulation());
        long skipped = results.skippedInstances();
        if (skipped > 0) {
            facts.add("That is a selection from the grid's " + (runs.instances() + skipped) + " instances.");
        }
        starts.stream().map(Provenance::describe).distinct().forEach(facts::add);
        List<String> commands = starts.stream()
                .map(start -> start.command().stream()
                        .map(Provenance::shellWord)
                        .collect(Collectors.joining(" ", "lotwise ", "")))
                .distinct()
                .toList();
        return new Provenance(
                commands.size() <= NAMED
                        ? commands
                        : Stream.concat(
                                        commands.stream().limit(NAMED),
                                        Stream.of("# and " + (commands.size() - NAMED) + " more"))
                                .toList(),
                facts,
                Stream.of(absences(results, runs), comparison(results, runs), timing(starts, runs))
                        .flatMap(part -> part)
                        .toList());
    }

    private static Stream<String> absences(Results results, RunTable runs) {
        List<String> warnings = new ArrayList<>();
        int missing = runs.count(RunStatus.MISSING::equals);
        if (missing > 0) {
            List<Shard> shards = results.unfinishedShards();
            warnings.add(missing + " of " + runs.size() + " runs are missing"
                    + (shards.isEmpty()
                            ? ""
                            : ", in the shards "
                                    + shards.stream().map(Shard::toString).collect(Collectors.joining(", ")))
                    + ". Run the same sweep again to add them. "
                    + (missing > NAMED ? "missing.csv names them all; the first are: " : "They are: ")
                    + results.missing().limit(NAMED).map(Row::runName).collect(Collectors.joining("; "))
                    + ".");
        }
        if (results.repeated() > 0) {
            warnings.add(results.repeated()
                    + " runs are in more than one folder. Each counts once, as the first folder has it.");
        }
        return warnings.stream();
    }

    /** What narrows or weakens the comparison of gaps. */
    private static Stream<String> comparison(Results results, RunTable runs) {
        List<String> warnings = new ArrayList<>();
        RunTable withGap = runs.having(Measure.GAP);
        if (withGap.size() == 0) {
            return Stream.empty();
        }
        int common = withGap.onCommonInstances().instances();
        if (common < withGap.instances()) {
            warnings.add("Gaps are compared on the " + common + " of " + runs.instances()
                    + " instances on which every method has one."
                    + " The paired differences use all that each pair has; the report's option --methods"
                    + " leaves some out.");
        }
        if (Outcomes.withoutOptimum(runs) > 0) {
            Set<String> solved =
                    instances(results, row -> !row.get(Column.OPTIMAL_COST).isEmpty());
            warnings.add(listed(
                    "no optimum, and so no part in any gap",
                    instances(
                            results,
                            row -> row.status() != RunStatus.MISSING && !solved.contains(row.get(Column.INSTANCE)))));
        }
        if (runs.values(Measure.ROUGH_OPTIMUM).sum() > 0) {
            warnings.add(listed(
                    "a rough optimum, which missed its tolerance; gaps that include one are marked " + Cell.ROUGH_MARK,
                    instances(results, row -> row.get(Column.OPTIMUM).equals(Text.label(OptimumKind.ROUGH)))));
        }
        return warnings.stream();
    }

    private static Set<String> instances(Results results, Predicate<Row> test) {
        return results.rows()
                .filter(test)
                .map(row -> row.get(Column.INSTANCE))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String listed(String fault, Set<String> instances) {
        return Text.count(instances.size(), "instance") + (instances.size() == 1 ? " has " : " have ") + fault + ". "
                + (instances.size() > NAMED ? "The column optimum of runs.csv tells which; the first are: " : "")
                + instances.stream().limit(NAMED).collect(Collectors.joining("; ")) + ".";
    }

    private static Stream<String> timing(List<Manifest.Start> starts, RunTable runs) {
        List<String> warnings = new ArrayList<>();
        long setUps = starts.stream()
                .map(start -> List.of(start.version(), start.jvm(), start.machine()))
                .distinct()
                .count();
        List<Map.Entry<String, String>> solvers = starts.stream()
                .flatMap(start -> start.solvers().entrySet().stream())
                .distinct()
                .toList();
        if (setUps > 1 || solvers.stream().map(Map.Entry::getKey).distinct().count() < solvers.size()) {
            warnings.add("The runs come from more than one machine or set of versions, so their times may not be"
                    + " comparable.");
        }
        int solverThreads = runs.distinct(Label.SOLVER_THREADS).stream()
                .filter(text -> text.matches("\\d{1,4}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(1);
        if (starts.stream().anyMatch(start -> start.threads() * solverThreads > start.cores())) {
            warnings.add("More threads were at work than there are cores, which inflates times; lower --threads.");
        }
        return warnings.stream();
    }

    private static String describe(Manifest.Start start) {
        String solvers = start.solvers().entrySet().stream()
                .map(solver -> solver.getKey().equals("auto")
                        ? "auto is " + solver.getValue()
                        : solver.getKey() + " " + solver.getValue())
                .collect(Collectors.joining("; "));
        return "Lotwise " + start.version() + " on " + start.machine() + ", " + Text.count(start.cores(), "core") + ", "
                + start.jvm() + "; "
                + Text.count(start.threads(), "instance") + " at a time."
                + (solvers.isEmpty() ? "" : " Solvers: " + solvers + ".");
    }

    private static String shellWord(String word) {
        return word.matches("[\\w./,:=+-]+") ? word : "'" + Text.oneLine(word).replace("'", "'\\''") + "'";
    }
}
