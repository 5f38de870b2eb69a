package org.lotwise.bench.sweep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.program.ProgramFiles;

class SourcesTest {
    @TempDir
    Path folder;

    @Test
    void aClassChangesWithWhatItCallsAndNotWithItsNeighbours() throws Exception {
        String first = digest("1L", "2");
        assertThat(digest("1L", "3")).isEqualTo(first);
        assertThat(digest("4L", "2")).isNotEqualTo(first);
    }

    @Test
    void aProgramIsItsScriptWithWhatThatImports() throws IOException {
        Files.createDirectories(folder.resolve("rules/deep"));
        for (String name : List.of("second.py", "unused.py", "rules/deep/level.py", "rules/notes.txt", "weights.npz")) {
            Files.writeString(folder.resolve(name), "x = 1");
        }
        Files.writeString(folder.resolve("first.py"), "from rules.deep import level\nimport second");
        Path script = Files.writeString(folder.resolve("my method.py"), "import json, first\nunused = 1");
        ProgramFiles files = ProgramFiles.of(new ProgramCommand(
                "mine", List.of("python3", script.toString(), "--weights=" + folder.resolve("weights.npz"))));
        assertThat(files.code())
                .map(folder::relativize)
                .map(Path::toString)
                .containsExactlyInAnyOrder(
                        "my method.py",
                        "first.py",
                        "second.py",
                        Path.of("rules/deep/level.py").toString());
        assertThat(files.data()).containsExactly(folder.resolve("weights.npz"));
    }

    private String digest(String inHelper, String inNeighbour) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(classes.resolve("Mine.java"), """
                class Mine { double level = 0.5; Runnable later = () -> Helper.level(); }
                class Helper { static long level() { return %s; } }
                class Neighbour { int level = %s; }
                """.formatted(inHelper, inNeighbour));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return new Sources().of(loader.loadClass("Mine"));
        }
    }
}
