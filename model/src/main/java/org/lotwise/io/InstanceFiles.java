package org.lotwise.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.InstanceJson;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.problem.Instance;

/** Reads instance files of format 1. */
public final class InstanceFiles {

    private InstanceFiles() {}

    /**
     * An instance with no name takes the file's. A scenario file is looked for from the instance file's folder.
     *
     * @throws InvalidInputException if the file cannot be read or is not a valid instance
     */
    public static Instance read(Path file) {
        return read(file, warning -> {});
    }

    /** Also hands over a sentence for each thing in the file that is valid, but likely a mistake. */
    public static Instance read(Path file, Consumer<String> warn) {
        Consumer<String> named = warning -> warn.accept(file + ": " + warning);
        return TextFiles.naming(
                file, () -> InstanceJson.read(TextFiles.read(file, named), TextFiles.stem(file), file, named));
    }

    /** Reads the text of an instance file. A scenario file is looked for from the working folder. */
    public static Instance parse(String json, String defaultName) {
        return InstanceJson.read(json, defaultName, Path.of(""), warning -> {});
    }
}
