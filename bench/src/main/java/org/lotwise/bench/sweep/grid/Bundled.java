package org.lotwise.bench.sweep.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.lotwise.io.InstanceFiles;
import org.lotwise.problem.Instance;

/** The files that travel inside the program, so that it works from any folder. */
public final class Bundled {
    private Bundled() {}

    public static Instance example(String name) {
        return InstanceFiles.parse(text("instances/examples/" + name + ".json"), name);
    }

    public static Grid grid(String name) {
        return GridFiles.parse(
                text("instances/grids/" + name + ".json"),
                name,
                file -> text(file.replaceFirst("^\\.\\.", "instances")),
                List.of());
    }

    public static String version() {
        return text("version.txt").strip();
    }

    public static String text(String name) {
        try (InputStream in = Bundled.class.getResourceAsStream("/org/lotwise/bench/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
