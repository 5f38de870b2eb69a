package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lotwise.bench.sweep.worker.ClassPath;

/** The command line in a JVM of its own, which a test can kill, limit, or give more methods. */
final class Program {
    private Program() {}

    static ProcessBuilder builder(Path extraClasses, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                extraClasses + File.pathSeparator + ClassPath.current(),
                Main.class.getName()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    static Cli finish(Process process) throws IOException, InterruptedException {
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Cli(process.waitFor(), "", err);
    }

    static void awaitLines(Process program, Path runs, long lines) throws Exception {
        while (!Files.exists(runs) || lines(runs) < lines) {
            assertThat(program.isAlive()).isTrue();
            Thread.sleep(2);
        }
    }

    static long lines(Path file) throws IOException {
        return Files.exists(file)
                ? Files.readString(file, StandardCharsets.ISO_8859_1)
                        .chars()
                        .filter(letter -> letter == '\n')
                        .count()
                : 0;
    }
}
