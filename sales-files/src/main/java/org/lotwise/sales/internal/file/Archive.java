package org.lotwise.sales.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.table.Limits;

/** A zip file, which is also what xlsx and ods workbooks are. */
final class Archive implements Closeable {
    /** Commons Compress offers to unpack these, but needs libraries for them that Lotwise does not carry. */
    private static final Set<ZipMethod> WITHOUT_LIBRARY =
            EnumSet.of(ZipMethod.XZ, ZipMethod.ZSTD, ZipMethod.ZSTD_DEPRECATED);

    private final ZipFile zip;
    private final LongConsumer progress;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();

    /** By the bytes of their names, since two names that are not UTF-8 may read as the same text. */
    private final Map<ByteBuffer, ZipArchiveEntry> entries = new LinkedHashMap<>();

    /** A file in the archive. */
    record Entry(String name, Source source) {}

    Archive(Path file, LongConsumer progress) throws IOException {
        zip = ZipFile.builder().setPath(file).get();
        this.progress = progress;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory()) {
                parts.put(normal(entry.getName()), entry);
                entries.put(ByteBuffer.wrap(entry.getRawName()), entry);
            }
        }
    }

    List<Entry> files(Pattern names) {
        return entries.values().stream()
                .filter(entry -> names.matcher(entry.getName()).matches())
                .map(entry -> new Entry(entry.getName(), () -> open(entry, Limits.BYTES)))
                .toList();
    }

    boolean has(String name) {
        return parts.containsKey(normal(name));
    }

    /** The unpacked size of all entries, as the archive states it. */
    long size() {
        return entries.values().stream()
                .mapToLong(entry -> Math.min(2 * Limits.BYTES, entry.getSize()))
                .sum();
    }

    /** An entry that may unpack to at most so many bytes. */
    InputStream open(String name, long limit) throws IOException {
        ZipArchiveEntry entry = parts.get(normal(name));
        if (entry == null) {
            throw new IOException("it has no part " + Text.quote(name));
        }
        return open(entry, limit);
    }

    private InputStream open(ZipArchiveEntry entry, long limit) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new InvalidInputException("the archive has a password; unpack it, and give the file that is in it.");
        }
        ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
        if (method != null && (WITHOUT_LIBRARY.contains(method) || !zip.canReadEntryData(entry))) {
            throw new InvalidInputException("the archive is packed with " + method
                    + " compression, which Lotwise does not read;" + " unpack it, and give the file that is in it.");
        }
        if (entry.getSize() > limit) {
            throw MeteredStream.tooLarge(limit);
        }
        return new CheckedInputStream(new MeteredStream(zip.getInputStream(entry), limit, progress), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("the checksum of " + Text.quote(entry.getName()) + " is wrong");
                }
                return read;
            }
        };
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static String normal(String name) {
        return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }
}
