package org.lotwise.sales.internal.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.Limits;

/** Reports the bytes that are read, and stops at a limit, since the size that an archive states may be wrong. */
final class MeteredStream extends FilterInputStream {
    private final long limit;
    private final LongConsumer progress;
    private long count;

    MeteredStream(InputStream in, long limit, LongConsumer progress) {
        super(in);
        this.limit = limit;
        this.progress = progress;
    }

    static InvalidInputException tooLarge(long limit) {
        return limit == Limits.BYTES
                ? new InvalidInputException("the file, or what it unpacks to, is larger than the limit of "
                        + Limits.GIGABYTES + " GB; check that it is the right one, or split it by item.")
                : new InvalidInputException("the workbook has more than the limit of " + (limit >> 20)
                        + " MB that must be held in memory; save the sheet as CSV.");
    }

    @Override
    public int read() throws IOException {
        int value = super.read();
        add(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        add(Math.max(0, read));
        return read;
    }

    private void add(int bytes) {
        count += bytes;
        if (count > limit) {
            throw tooLarge(limit);
        }
        progress.accept(bytes);
    }
}
