package org.lotwise.bench.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Python on the PATH, for tests of methods in other languages. */
final class Python {
    static final Path EXAMPLES = Path.of("../examples").toAbsolutePath().normalize();

    private Python() {}

    /** Skips the test if Python lacks the module, unless -Dlotwise.require names python. */
    static void assumeModule(String module) {
        boolean required = List.of(System.getProperty("lotwise.require", "").split(",", -1))
                .contains("python");
        assumeTrue(required || hasModule(module), "python3 with " + module + " is not on the PATH");
    }

    /** The value of --program. */
    static String program(String name, Object... words) {
        return Stream.of(words)
                .map(word -> '"' + word.toString() + '"')
                .collect(Collectors.joining(" ", name + "=python3 -B ", ""));
    }

    private static boolean hasModule(String module) {
        try {
            return new ProcessBuilder("python3", "-c", "import " + module)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }
}
