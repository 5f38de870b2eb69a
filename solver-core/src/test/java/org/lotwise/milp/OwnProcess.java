package org.lotwise.milp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.lotwise.process.internal.Jvm;

/** Solves one model in a new JVM, where whatever a native library prints can be seen. */
public final class OwnProcess {
    private OwnProcess() {}

    /** The arguments are a backend, and what to do with it. */
    public static void main(String[] arguments) {
        Backend backend = Backend.named(arguments[0]);
        SolverOptions options = SolverOptions.DEFAULT.withLog(!arguments[1].equals("quiet"));
        if (arguments[1].equals("forever")) {
            backend.solve(Models.marketSplit(8, 0, 0), options);
        }
        backend.solve(Models.Knapsack.of(1).model(), options);
        backend.solve(Models.marketSplit(3, 0, 0), options);
        backend.solve(Models.marketSplit(8, 0, 0), options.withSeconds(0.05));
    }

    public static ProcessBuilder builder(String backend, String task) {
        return Jvm.with(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-Dlotwise.cplex="
                        + System.getProperty("lotwise.cplex", System.getenv().getOrDefault("LOTWISE_CPLEX", "")),
                "-cp",
                System.getProperty("java.class.path"),
                OwnProcess.class.getName(),
                backend,
                task));
    }

    public static String output(String backend, String task) throws IOException, InterruptedException {
        Process process = builder(backend, task).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
