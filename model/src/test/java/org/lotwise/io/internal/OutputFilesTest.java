package org.lotwise.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions.")
    void aFileThatIsReplacedKeepsItsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("orders.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));

        OutputFiles.write(file, "new");

        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void theDraftOfAProcessThatWasKilledIsRemovedAndThatOfALivingOneStays() throws IOException {
        long parent = ProcessHandle.current().parent().orElseThrow().pid();
        Path dead = Files.createFile(folder.resolve("orders.csv.lotwise-" + Integer.MAX_VALUE + ".tmp"));
        Path living = Files.createFile(folder.resolve("orders.csv.lotwise-" + parent + ".tmp"));

        OutputFiles.write(folder.resolve("orders.csv"), "new");

        assertThat(dead).doesNotExist();
        assertThat(living).exists();
    }
}
