package org.lotwise.bench.cli.flags;

import java.util.List;
import java.util.Set;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.MilpMethod;
import org.lotwise.method.internal.variant.MethodEntry;
import picocli.CommandLine.Command;

/** The flags that shape a MILP, for a command that builds one and does not solve it. */
@Command
public final class ModelFlags extends OptionFlags {
    private static final Set<String> FOR_SOLVING =
            Set.of("backend", "reductions", "time-limit", "mip-gap", "solver-threads", "solver-seed");

    @Override
    List<MethodOption<?>> offered(List<Method> methods) {
        return methods.stream()
                .filter(MilpMethod.class::isInstance)
                .flatMap(method -> method.options().stream())
                .filter(option -> !FOR_SOLVING.contains(option.name()))
                .toList();
    }

    public Method method(String name) {
        return variant(MethodEntry.parse(name), MethodOptions.DEFAULT).method();
    }
}
