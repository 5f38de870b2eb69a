package org.lotwise.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and the Slurm scripts, in a checkout whose mvn, jar, java and sbatch only note how they were called. */
@EnabledOnOs(OS.LINUX)
class ScriptsTest {
    @TempDir
    Path root;

    @BeforeEach
    void makeACheckout() throws IOException {
        for (String folder : List.of("scripts", "bin", "bench/src/main", "bench/target", "instances")) {
            Files.createDirectories(root.resolve(folder));
        }
        for (String script : List.of("lotwise", "slurm-sweep", "slurm-job")) {
            Files.copy(
                    Path.of("../scripts", script),
                    root.resolve("scripts/" + script),
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("bench/pom.xml"));
        tool("mvn", "echo mvn >>\"$CALLS\"; sleep 0.3; echo library.jar >bench/target/libraries.classpath");
        tool("jar", "touch \"$4\"");
        tool("java", "echo \"java in $PWD: $*\" >>\"$CALLS\"");
        // It runs the job at once, as Slurm would on a whole node of 12 CPUs, and in another folder.
        tool("sbatch", """
                echo "sbatch $*" >>"$CALLS"
                while [[ $1 == -* ]]; do [[ $1 == --quiet || $1 == -Q ]] && quiet=yes; shift; done
                touch "$(dirname "$CALLS")/pom.xml"
                (cd / && SLURM_ARRAY_TASK_ID=1 SLURM_CPUS_ON_NODE=12 SLURM_MEM_PER_CPU=500 "$@")
                [[ -n $quiet ]] || echo 41""");
    }

    @Test
    void launchersThatStartTogetherBuildOnceAndANewerJavaBuildsNothing() throws Exception {
        for (Process launcher : List.of(start("scripts/lotwise"), start("scripts/lotwise"), start("scripts/lotwise"))) {
            assertThat(launcher.waitFor()).isZero();
        }
        assertThat(calls("mvn")).hasSize(1);

        tool("java", "echo newer java >>\"$CALLS\"");
        assertThat(start("scripts/lotwise").waitFor()).isZero();
        assertThat(calls("newer java")).hasSize(1);
        assertThat(calls("mvn")).hasSize(1);

        Files.writeString(root.resolve("pom.xml"), "changed");
        assertThat(start("scripts/lotwise").waitFor()).isZero();
        assertThat(calls("mvn")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402-b06, 1", "11.0.22+7, 1", "16+36, 1", "17.0.15+6, 0", "25+36, 0"})
    void aJavaBefore17IsToldWhatToInstall(String version, int status) throws Exception {
        tool("java", "echo 'openjdk full version \"" + version + "\"' >&2");

        assertThat(start("scripts/lotwise").waitFor()).isEqualTo(status);
        assertThat(Files.exists(root.resolve("bench/target/launcher/stamp"))).isEqualTo(status == 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "-Q", "--chdir=/"})
    void aJobUsesItsWholeNodeTheUsersPathsAndTheBuildThatWasChecked(String option) throws Exception {
        Process submit = start("scripts/slurm-sweep", "grid.json", "runs", "1", "--exclusive", option);

        assertThat(submit.waitFor()).isZero();
        assertThat(submit.inputReader().lines()).containsExactly("41 41");
        assertThat(calls("mvn")).hasSize(1);
        assertThat(calls("sbatch")).hasSize(2).allMatch(call -> call.contains("--output=" + root + "/runs/logs/"));
        assertThat(calls("sbatch").get(1)).contains("--dependency=afterany:41 ");
        assertThat(calls("java in " + root + ":"))
                .anyMatch(call -> call.matches(".*-XX:MaxRAM=6000m .* sweep grid.json .*--threads 12"))
                .anyMatch(call -> call.endsWith("report runs"));
    }

    private void tool(String name, String body) throws IOException {
        Path file = Files.writeString(root.resolve("bin/" + name), "#!/usr/bin/env bash\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Process start(String... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().removeIf(name -> name.matches("JAVA_HOME|(LOTWISE|SLURM)_.*"));
        builder.environment().merge("PATH", root.resolve("bin") + ":", (path, tools) -> tools + path);
        builder.environment().put("CALLS", root.resolve("calls").toString());
        return builder.start();
    }

    private List<String> calls(String start) throws IOException {
        return Files.readAllLines(root.resolve("calls")).stream()
                .filter(line -> line.startsWith(start))
                .toList();
    }
}
