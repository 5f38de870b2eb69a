package org.lotwise.bench.sweep.grid;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.internal.variant.MethodEntry;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.milp.Backend;

/**
 * A checked grid: instances to solve, and the methods and options to cross on each.
 *
 * @param options every combination of the options' values, by name and as text; backends aside
 * @param optionNames the options that the file sets
 * @param paths for each simulation, or 0 for none
 * @param precision how precise each true cost is to be, in place of a number of paths
 * @param timeout seconds after which a run is stopped; infinite for none
 * @param definition the grid as a file that needs no other
 * @param programs those of the command line, whose names are methods too; they are no part of the definition
 */
public record Grid(
        List<GridPoint> points,
        List<String> methods,
        List<String> backends,
        List<Map<String, String>> options,
        List<String> optionNames,
        int paths,
        Optional<Precision> precision,
        long seed,
        double timeout,
        JsonNode definition,
        List<ProgramCommand> programs) {
    /** Whether runs are measured against the optimum, or a bound on it. */
    public boolean seeksOptimum() {
        return definition.path("optimum").asBoolean(true);
    }

    /** Every so many of its points, from the first. */
    public List<GridPoint> sample(int step) {
        return IntStream.iterate(0, i -> i < points.size(), i -> i + step)
                .mapToObj(points::get)
                .toList();
    }

    /** Each method once for every combination of the options that concern it. */
    public List<Variant> variants() {
        List<Backend> solvers = backends.stream().map(Backend::named).toList();
        Map<String, Variant> variants = new LinkedHashMap<>();
        for (String methodName : methods) {
            MethodEntry entry = entry(methodName, programs, timeout);
            for (Backend backend : solvers) {
                for (Map<String, String> combination : options) {
                    Variant variant = entry.with(MethodOptions.DEFAULT.withBackend(backend), combination, "options.");
                    variants.putIfAbsent(variant.label(), variant);
                }
            }
        }
        return List.copyOf(variants.values());
    }

    /** An entry of the list of methods. It may name a program, which is not started. */
    static MethodEntry entry(String text, List<ProgramCommand> programs, double timeout) {
        return MethodEntry.parse(
                text,
                programs.stream()
                        .<Method>map(program -> new ProgramMethod(program, timeout, printed -> {}))
                        .toList());
    }

    /** A warning for the first instance that calls for one. */
    public Optional<String> negativeDemandWarning() {
        Set<GridPoint.Shape> seen = new HashSet<>();
        return points.stream()
                .filter(point -> seen.add(point.shape()))
                .flatMap(point ->
                        point.instance().negativeDemandWarning().map(text -> point.name() + ": " + text).stream())
                .findFirst();
    }
}
