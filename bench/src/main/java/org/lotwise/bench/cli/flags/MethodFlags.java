package org.lotwise.bench.cli.flags;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.internal.variant.MethodEntry;
import org.lotwise.method.internal.variant.OptionNames;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;
import picocli.CommandLine.Option;

/** The flags that choose and tune a method. */
public final class MethodFlags extends OptionFlags {
    @Option(
            names = "--method",
            order = 1,
            paramLabel = "M",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. Names that start with rs, rq and ss give (R,S), (R,Q) and"
                    + " (s,S) policies. Default: rs-milp for solve, and ss-rolling for plan.")
    private @Nullable String name;

    /** The methods' names, for the help and the shell's completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return methodsThatLoad().stream().map(Method::name).iterator();
        }
    }

    @Option(names = "--solver-log", order = 14, description = "Print the MILP solver's own log before the result.")
    private boolean log;

    @Override
    List<MethodOption<?>> offered(List<Method> methods) {
        return OptionNames.offeredBy(methods);
    }

    public boolean printsLog() {
        return log;
    }

    /**
     * The method that is named, which may be one of the others, that are not on the class path. A backend that cannot
     * run is no fault of any input file, so it fails here.
     */
    public Method method(String fallback, List<Method> others) {
        Variant variant = variant(
                MethodEntry.parse(Objects.requireNonNullElse(name, fallback), others),
                MethodOptions.DEFAULT.withSolverOptions(SolverOptions.DEFAULT.withLog(log)));
        if (log && variant.backend().isEmpty()) {
            warn("--solver-log has no effect on " + variant.method().name() + ".");
        }
        variant.backend().map(Backend::named).ifPresent(backend -> {
            backend.version();
            backend.warnings().forEach(this::warn);
        });
        return variant.method();
    }
}
