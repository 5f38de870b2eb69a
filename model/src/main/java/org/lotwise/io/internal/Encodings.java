package org.lotwise.io.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The one place where the bytes of users' files become text. Files that were stored with a release may be UTF-8, UTF-16
 * or Windows-1252.
 */
public final class Encodings {
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private Encodings() {}

    /** Every format starts with an ASCII character, so UTF-16 with no mark shows a zero in its first two bytes. */
    public static Charset of(byte[] start) {
        if (start.length >= 2 && (start[0] == (byte) 0xFF || start[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return start.length >= 2 && (start[0] == (byte) 0xFE || start[0] == 0)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /**
     * Empty if the bytes are not text.
     *
     * @param certain whether the encoding is known; otherwise bytes that do not fit it are taken for Windows-1252
     * @param western is run if they are
     */
    public static Optional<String> decode(byte[] bytes, Charset charset, boolean certain, Runnable western) {
        String text = new String(bytes, charset);
        if (text.indexOf('\uFFFD') < 0 || Arrays.equals(bytes, text.getBytes(charset))) {
            return Optional.of(text);
        }
        Optional<String> other =
                Optional.of(new String(bytes, WESTERN)).filter(read -> !certain && read.indexOf('\uFFFD') < 0);
        other.ifPresent(read -> western.run());
        return other;
    }

    public static String warning(long line) {
        return "line " + line + " is not UTF-8, so the file was read in the encoding Windows-1252.";
    }

    /** The number of the first line that is not text in that encoding. */
    static long firstFaultyLine(byte[] bytes, Charset charset) {
        int fault = Arrays.mismatch(bytes, new String(bytes, charset).getBytes(charset));
        return 1 + IntStream.range(0, fault).filter(i -> bytes[i] == '\n').count();
    }
}
