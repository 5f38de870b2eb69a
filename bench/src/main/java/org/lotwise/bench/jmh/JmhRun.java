package org.lotwise.bench.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.worker.ClassPath;
import org.lotwise.internal.Text;
import org.lotwise.milp.Backend;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks. It alone calls JMH, which the distributed archive leaves out. */
public final class JmhRun {
    private JmhRun() {}

    /** Runs the benchmarks whose names match the regular expression; it returns their results as CSV. */
    public static String csv(String pattern) throws IOException {
        // JMH starts its forks from this property.
        System.setProperty("java.class.path", ClassPath.current());
        // JMH empties its result file before it starts, which would lose the last results to a mistyped pattern.
        Path draft = Files.createTempFile("lotwise-jmh", ".csv");
        try {
            new Runner(new OptionsBuilder()
                            .include(Pattern.compile(pattern).pattern())
                            .param(
                                    "backend",
                                    Backend.all().stream()
                                            .filter(JmhRun::runsHere)
                                            .map(Backend::name)
                                            .toArray(String[]::new))
                            .jvmArgsAppend("--enable-native-access=ALL-UNNAMED")
                            .resultFormat(ResultFormatType.CSV)
                            .result(draft.toString())
                            .shouldFailOnError(true)
                            .build())
                    .run();
            return Files.readString(draft);
        } catch (PatternSyntaxException | NoBenchmarksException e) {
            List<String> names = Stream.of(Benchmarks.class.getDeclaredMethods())
                    .map(method -> method.getName())
                    .sorted()
                    .toList();
            throw new InvalidInputException(
                    "No benchmark matches " + Text.quote(pattern) + "; " + Text.suggest(pattern, names), e);
        } catch (RunnerException e) {
            throw new CannotSolveException("JMH failed: " + e.getMessage(), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean runsHere(Backend backend) {
        try {
            return !backend.name().equals("auto") && !backend.version().isEmpty();
        } catch (CannotSolveException e) {
            return false;
        }
    }
}
