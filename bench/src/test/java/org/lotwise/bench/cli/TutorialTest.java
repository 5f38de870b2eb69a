package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.bench.sweep.worker.ClassPath;

/**
 * Follows each tutorial as a reader would. It saves the files, runs the {@code sh} blocks in a shell, and compares what
 * they print and draw with the page. A {@code text} block may leave out lines, and may cut one short with an ellipsis.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The tutorials use a Unix shell.")
class TutorialTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`([^`\n]+)`:\n\n)?```(\\w+)\n(.*?)```");
    private static final Pattern FIGURE = Pattern.compile("\\((figures/[^)]+)\\)");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @ParameterizedTest
    @CsvSource({"tutorial-researcher.md, 4, 2", "tutorial-buyer.md, 4, 2"})
    @Tag("slow")
    void itsCommandsPrintAndDrawWhatItShows(String name, int outputs, int figures) throws Exception {
        String page = Files.readString(ROOT.resolve("docs").resolve(name));
        if (page.contains("python3")) {
            Python.assumeModule("json");
        }
        imitateTheCheckout();
        List<String> printed = List.of();
        int compared = 0;
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            switch (block.group(2)) {
                case "sh" -> printed = run(block.group(3));
                case "text" -> {
                    assertShows(printed, block.group(3));
                    compared++;
                }
                default -> save(block.group(1), block.group(3));
            }
        }
        assertThat(compared).isEqualTo(outputs);
        assertThat(FIGURE.matcher(page).results().map(link -> link.group(1)))
                .hasSize(figures)
                .allSatisfy(figure -> assertThat(drawings().contains(Files.readString(ROOT.resolve("docs/" + figure))))
                        .as("docs/%s is one of the figures drawn in %s", figure, folder)
                        .isTrue());
    }

    /** The launcher is replaced by one that runs the classes under test, so that it does not start a build. */
    private void imitateTheCheckout() throws IOException {
        for (String part : List.of("examples", "instances", "model", "solver-core")) {
            Files.createSymbolicLink(folder.resolve(part), ROOT.resolve(part));
        }
        Path launcher = save(
                "scripts/lotwise",
                "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -cp \"$TESTED${LOTWISE_CLASSPATH:+:$LOTWISE_CLASSPATH}\" "
                        + Main.class.getName() + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    private Path save(String name, String content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content);
    }

    private List<String> run(String commands) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("TESTED", ClassPath.current());
        shell.environment()
                .put(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + System.getenv("PATH"));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s%s", commands, output).isZero();
        return withoutTimes(output);
    }

    private static void assertShows(List<String> printed, String shown) {
        int next = 0;
        for (String line : withoutTimes(shown)) {
            String start = line.replaceFirst(" *…$", "");
            while (next < printed.size()
                    && !(start.equals(line)
                            ? printed.get(next).equals(line)
                            : printed.get(next).startsWith(start))) {
                next++;
            }
            assertThat(next++)
                    .as("The line%n%s%nis next in%n%s", line, String.join("\n", printed))
                    .isLessThan(printed.size());
        }
    }

    private static List<String> withoutTimes(String text) {
        return text.replaceAll("in [0-9.]+ s\\b", "in some time").lines().toList();
    }

    private List<String> drawings() throws IOException {
        List<String> drawings = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".svg")).toList()) {
                drawings.add(Files.readString(file));
            }
        }
        return drawings;
    }
}
