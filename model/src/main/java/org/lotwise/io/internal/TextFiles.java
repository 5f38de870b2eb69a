package org.lotwise.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/** The one place where users' text files are read. */
public final class TextFiles {
    /** Room for a full covariance matrix at the longest horizon. */
    private static final int MAX_MEGABYTES = 32;

    private static final int MAX_BYTES = MAX_MEGABYTES << 20;

    private TextFiles() {}

    /** Runs a reader, and puts the source's name in front of any complaint about its content. */
    public static <T> T naming(Object source, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source + ": " + e.getMessage(), e);
        }
    }

    /** For a file whose words do not matter, or are shown to no one. The caller {@linkplain #naming names} the file. */
    public static String read(Path file) {
        return read(file, warning -> {});
    }

    public static String read(Path file, Consumer<String> warn) {
        byte[] bytes = bytes(file);
        String text = new String(bytes, encodingOf(bytes, warn));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The caller {@linkplain #naming names} the file. */
    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("this is a folder; give a file.");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("there is no such file; check the path.", e);
        } catch (IOException e) {
            throw cannotRead(e);
        }
    }

    private static InvalidInputException cannotRead(IOException cause) {
        return new InvalidInputException("cannot read the file (" + reason(cause) + "); check its permissions.", cause);
    }

    private static byte[] bytes(Path file) {
        byte[] bytes;
        try (InputStream in = open(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw cannotRead(e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInputException("the file is larger than the limit of " + MAX_MEGABYTES
                    + " MB; check that it is the right one, or split it.");
        }
        return bytes;
    }

    /** Reads a file that another one names, by a path from that one's folder. */
    public static String readBeside(Path other, String name, Consumer<String> warn) {
        try {
            Path file = other.resolveSibling(name.replace('\\', '/'));
            if (Files.notExists(file)) {
                throw new InvalidInputException("there is no such file as " + Text.oneLine(file.toString())
                        + "; give its path from the folder of the file that names it.");
            }
            return read(file, warning -> warn.accept(Text.oneLine(name) + ": " + warning));
        } catch (InvalidPathException e) {
            throw new InvalidInputException("this is not a file name; check the path.", e);
        }
    }

    /** The file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is in the way";
        }
        return String.valueOf(
                e instanceof FileSystemException failure && failure.getReason() != null
                        ? failure.getReason()
                        : e.getMessage());
    }

    /**
     * An encoding in which all the bytes are text. It is UTF-8 or UTF-16, with or without a byte-order mark. What is
     * neither is taken for Windows-1252, with a warning.
     */
    private static Charset encodingOf(byte[] bytes, Consumer<String> warn) {
        Charset charset = charsetOf(bytes);
        int faulty = firstFault(bytes, charset);
        if (faulty >= 0) {
            long line =
                    1 + IntStream.range(0, faulty).filter(i -> bytes[i] == '\n').count();
            Charset western = Charset.forName("windows-1252");
            if (!charset.equals(StandardCharsets.UTF_8) || bytes[0] == (byte) 0xEF || firstFault(bytes, western) >= 0) {
                throw new InvalidInputException(
                        "line " + line + " is not " + charset + " text; save the file as UTF-8.");
            }
            warn.accept("line " + line + " is not UTF-8, so the file was read in the encoding Windows-1252.");
            return western;
        }
        return charset;
    }

    /** The index of the first byte that is not text, or −1. It keeps no copy of the text. */
    private static int firstFault(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
    }

    /** Every format starts with an ASCII character, so UTF-16 with no mark shows a zero in its first two bytes. */
    public static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
