package org.lotwise.bench.cli.flags;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;

/** Checks the names of the files that a command is to write, before any work is done. */
public final class OutputNames {
    private OutputNames() {}

    /** Refuses a name that has none of the endings, and one that would replace an input. Null is no file. */
    public static void check(String flag, @Nullable Path file, List<Path> inputs, String... endings) {
        if (file == null) {
            return;
        }
        if (Stream.of(endings).noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)
                || Files.isDirectory(file)) {
            throw new InvalidInputException(flag + " is " + Text.quote(file.toString()) + "; give a name that ends in "
                    + String.join(" or ", endings) + ".");
        }
        OutputFiles.refuseInput(flag, file, inputs);
    }
}
