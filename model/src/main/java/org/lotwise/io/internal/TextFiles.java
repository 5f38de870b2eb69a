package org.lotwise.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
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
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/** The one place where users' text files are decoded and written. */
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

    /** Replaces the file in one step, so that a failure leaves what was there. */
    public static void write(Path file, String text) {
        write(file, Stream.of(text));
    }

    /** The same, for a text that is made part by part. */
    public static void write(Path file, Stream<String> parts) {
        replace(file, out -> put(out, parts), false);
    }

    /** The same, for bytes. */
    public static void writeBytes(Path file, Content content) {
        replace(file, content, false);
    }

    /** What a file is to hold. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** As {@link #write}, with an ending after each line; it returns once the lines are on the disk. */
    public static void writeDurably(Path file, Stream<String> lines) {
        replace(file, out -> put(out, lines.map(line -> line + "\n")), true);
    }

    private static void put(OutputStream stream, Stream<String> parts) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        for (Iterator<String> part = parts.iterator(); part.hasNext(); ) {
            out.write(part.next());
        }
        out.flush();
    }

    private static void put(Path file, Content content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            content.writeTo(out);
        }
    }

    private static void replace(Path file, Content content, boolean durably) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe must be written to, not replaced.
                put(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path draft = target.resolveSibling(
                    target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
            Files.createDirectories(draft.getParent());
            try {
                put(draft, content);
                if (durably) {
                    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                        channel.force(false);
                    }
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    public static InvalidInputException cannotWrite(Path file, IOException cause) {
        return new InvalidInputException(
                file + ": cannot write there (" + reason(cause) + "); choose another place.", cause);
    }

    /** The file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static String reason(IOException e) {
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
