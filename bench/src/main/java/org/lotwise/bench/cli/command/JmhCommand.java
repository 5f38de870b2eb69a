package org.lotwise.bench.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.jmh.JmhRun;
import org.lotwise.io.internal.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise jmh} runs the microbenchmarks. */
@Command(
        name = "jmh",
        description = "Time the parts of the work with JMH, and write jmh.csv.",
        footer = {"", "Example: lotwise jmh rsExact"})
public final class JmhCommand extends CommandPart implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "A regular expression for the benchmarks: lossBounds, modelBuilding, backend, rsExact,"
                    + " rsMilp, sdp, simulator.")
    private String pattern = ".";

    @Option(names = "--out", paramLabel = "DIR", description = "Where jmh.csv goes (default results/latest).")
    private Path folder = Path.of("results", "latest");

    @Override
    public Integer call() throws IOException {
        if (JmhCommand.class.getResource("/org/openjdk/jmh/runner/Runner.class") == null) {
            throw new CannotSolveException(
                    "jmh needs JMH, which the archive leaves out; run it from a checkout of the source.");
        }
        OutputFiles.write(folder.resolve("jmh.csv"), JmhRun.csv(pattern));
        err().println("Moved the results to " + folder.resolve("jmh.csv"));
        return 0;
    }
}
