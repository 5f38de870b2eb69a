package org.lotwise.io.internal;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/** Writes users' files. A file is written as a draft beside its place, and then takes that place in one step. */
public final class OutputFiles {
    /** The drafts that this process is writing. It removes them if it is told to stop. */
    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    /** The folders that have been searched for the drafts of processes that were killed outright. */
    private static final Set<Path> SEARCHED = ConcurrentHashMap.newKeySet();

    private static final Pattern DRAFT = Pattern.compile(".+[.]lotwise-(\\d{1,18})[.]tmp");

    /**
     * A draft that has not changed for so long is abandoned, unless its process runs here. Another machine's may share
     * the folder.
     */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    static {
        try {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> DRAFTS.forEach(draft -> draft.toFile().delete())));
        } catch (IllegalStateException e) {
            // The process is stopping already, and its last files are still to be written.
        }
    }

    private OutputFiles() {}

    /** Refuses, before any work is done, a file that is one of the inputs. */
    public static void refuseInput(String flag, Path file, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new InvalidInputException(flag + " is " + Text.quote(file.toString())
                            + ", which is read too, and would be lost; give another name.");
                }
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Replaces the file in one step, so that a failure leaves what was there. */
    public static void write(Path file, String text) {
        write(file, Stream.of(text));
    }

    /** Replaces the file with a text that is made part by part. */
    public static void write(Path file, Stream<String> parts) {
        replace(file, out -> put(out, parts), false);
    }

    /** Replaces the file with bytes. */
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
                    target.getFileName() + ".lotwise-" + ProcessHandle.current().pid() + ".tmp");
            Files.createDirectories(draft.getParent());
            removeAbandonedDrafts(Objects.requireNonNull(target.getParent()), target);
            try {
                DRAFTS.add(draft);
                put(draft, content);
                if (durably) {
                    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                        channel.force(false);
                    }
                }
                copyPermissions(target, draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
                DRAFTS.remove(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    public static InvalidInputException cannotWrite(Path file, IOException cause) {
        return new InvalidInputException(
                file + ": cannot write there (" + TextFiles.reason(cause) + "); choose another place.", cause);
    }

    private static void copyPermissions(Path target, Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    /** This is only tidying, so a folder that cannot be listed or changed is left as it is. */
    private static void removeAbandonedDrafts(Path folder, Path target) {
        File[] files = SEARCHED.add(folder) ? folder.toFile().listFiles() : null;
        for (File file : Objects.requireNonNullElse(files, new File[0])) {
            Matcher draft = DRAFT.matcher(file.getName());
            if (draft.matches()
                    && ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty()
                    && (file.getName().startsWith(target.getFileName() + ".")
                            || System.currentTimeMillis() - file.lastModified() > ABANDONED.toMillis())) {
                file.delete();
            }
        }
    }
}
