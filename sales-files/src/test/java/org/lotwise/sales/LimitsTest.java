package org.lotwise.sales;

import static org.lotwise.sales.Inspection.rows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.sales.internal.table.Limits;

/** A file past a limit is refused with that limit. scripts/measure-speed.py reads the largest files that fit. */
class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void aFileOfTooManyBytesIsRefusedUnread() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.BYTES + 1);
        }

        Inspection.of(file).assertRefused("limit of 4 GB");
    }

    @Test
    void aLineThatNeverEndsIsRefused() throws IOException {
        Inspection.ofText(folder, "date,qty\n" + "1".repeat(3 * Limits.ROW_BYTES))
                .assertRefused("4000000 bytes in line 2");
    }

    @Test
    void tooManyItemsOrFiguresAreRefused() throws IOException {
        Inspection.ofText(folder, "item,t,qty\n" + rows(Limits.ITEMS + 1, i -> i + ",1,5"))
                .assertRefused("more than 100000 items");
        Inspection.ofText(folder, "item,date,qty\n" + rows(6000, i -> i + "," + LocalDate.ofEpochDay(i) + ",5"))
                .assertRefused("6000 items times 6000 periods", "--every week");
    }
}
