package org.lotwise.process.internal;

import java.nio.file.Path;
import java.util.List;

/** Starts other processes of the Java that is running. */
public final class Jvm {
    /** They may name another collector or an agent whose port is taken, and a JVM announces them when it starts. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Jvm() {}

    /** The new JVM takes no options from the environment, and its standard error joins its standard output. */
    public static ProcessBuilder with(List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.command().addAll(arguments);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        return builder.redirectErrorStream(true);
    }

    /** Makes this process exit soon after the one that started it has ended, however that happens. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do after the exit.
    public static void endWithParent() {
        ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
    }
}
