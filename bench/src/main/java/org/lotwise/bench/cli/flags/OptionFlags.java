package org.lotwise.bench.cli.flags;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.internal.variant.MethodEntry;
import org.lotwise.method.internal.variant.Variant;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each option that a method declares. They are made at run time, so a method's jar can bring its own. */
public abstract class OptionFlags extends CommandPart {
    private static final int PLACE_IN_HELP = 2;

    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    /** The methods' options that the command takes. */
    abstract List<MethodOption<?>> offered(List<Method> methods);

    /** An option that has the name of one of the command's own flags gets none; it can follow the method's name. */
    public final void addTo(CommandSpec command) {
        for (MethodOption<?> option : offered(methodsThatLoad())) {
            String flag = "--" + option.name();
            if (!command.optionsMap().containsKey(flag)) {
                OptionSpec spec = OptionSpec.builder(flag)
                        .type(String.class)
                        .paramLabel("VALUE")
                        .order(PLACE_IN_HELP)
                        .description(option.help().replace("%", "%%"))
                        .build();
                command.addOption(spec);
                flags.put(option.name(), spec);
            }
        }
    }

    /** Warns of each flag that the method has no use for. */
    final Variant variant(MethodEntry entry, MethodOptions base) {
        Map<String, String> given = new LinkedHashMap<>();
        flags.forEach(
                (name, flag) -> Optional.ofNullable(flag.<String>getValue()).ifPresent(text -> given.put(name, text)));
        Variant variant = entry.with(base, given, "--");
        for (String name : given.keySet()) {
            if (!variant.method().settings().containsKey(name)) {
                warn("--" + name + " has no effect on " + variant.method().name() + ".");
            }
        }
        return variant;
    }

    /** A jar whose method does not load must not stop the help. It is reported once a method is asked for. */
    static List<Method> methodsThatLoad() {
        try {
            return Method.all();
        } catch (CannotSolveException e) {
            return List.of();
        }
    }
}
