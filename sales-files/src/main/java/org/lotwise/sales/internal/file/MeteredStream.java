package org.lotwise.sales.internal.file;

import java.io.InputStream;
import java.util.function.LongConsumer;
import org.apache.commons.io.input.ProxyInputStream;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.Limits;

/** Reports the bytes that are read, and stops at a limit, since the size that an archive states may be wrong. */
final class MeteredStream extends ProxyInputStream {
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
    protected void afterRead(int read) {
        int bytes = Math.max(0, read);
        count += bytes;
        if (count > limit) {
            throw tooLarge(limit);
        }
        progress.accept(bytes);
    }
}
