package org.lotwise.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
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
        Charset charset = Encodings.of(bytes);
        boolean certain = !charset.equals(StandardCharsets.UTF_8) || (bytes.length > 0 && bytes[0] == (byte) 0xEF);
        String text = Encodings.decode(
                        bytes,
                        charset,
                        certain,
                        () -> warn.accept(Encodings.warning(Encodings.firstFaultyLine(bytes, charset))))
                .orElseThrow(() -> new InvalidInputException("line " + Encodings.firstFaultyLine(bytes, charset)
                        + " is not " + charset + " text; save the file as UTF-8."));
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
}
