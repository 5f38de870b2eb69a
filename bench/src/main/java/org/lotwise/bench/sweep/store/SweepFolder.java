package org.lotwise.bench.sweep.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;

/**
 * The folder of one sweep, locked while it is open. Rows are only ever appended, each in one write, so whatever stops
 * the program leaves whole rows and at most one cut line, which the next start removes.
 */
public final class SweepFolder implements AutoCloseable {

    private static final long SYNC_NANOS = 1_000_000_000;

    private final Path file;
    private final FileChannel lock;
    private final FileChannel out;
    private final RunIndex asked;

    /** It numbers the lines, which may be of more variants than are asked for. */
    private final RunIndex index;

    private final Map<Integer, String> lines;
    private long lastSync = System.nanoTime();
    private boolean broken;

    private SweepFolder(Path folder, FileChannel lock, RunIndex asked, Resumption resumed, Consumer<String> note)
            throws IOException {
        this.lock = lock;
        this.asked = asked;
        file = folder.resolve(RunsFile.FILE);
        index = resumed.index();
        lines = new TreeMap<>(resumed.kept());
        resumed.changes().forEach(note);
        long wholeBytes = resumed.found().wholeBytes();
        // The old rows leave before the manifest names the new code, so that no crash can pass them off as its rows.
        if (!resumed.replaced().isEmpty()) {
            note.accept(Text.count(resumed.replaced().size(), "earlier row") + " moved to "
                    + setAside(resumed.replaced()) + ".");
        }
        if (resumed.found().lacksColumns() || !resumed.replaced().isEmpty()) {
            rewrite();
            wholeBytes = Files.size(file);
        }
        if (!Files.exists(folder.resolve(Manifest.FILE)) || !resumed.manifest().equals(Manifest.read(folder))) {
            resumed.manifest().write(folder);
        }
        out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        out.truncate(wholeBytes).position(wholeBytes);
    }

    public static SweepFolder open(
            Path folder, Resumption.Request request, Consumer<String> warn, Consumer<String> note) {
        // Also before the lock, whose file must not appear in a folder that is not this sweep's.
        Resumption.ownManifest(folder, request);
        try {
            Files.createDirectories(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                acquire(lock, folder, warn);
                Resumption resumed = Resumption.of(folder, request);
                resumed.doubts().forEach(warn);
                return new SweepFolder(folder, lock, request.index(), resumed, note);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(folder, e);
        }
    }

    /** Here and in {@link #append}, a run has its number among those that the sweep asks for. */
    public synchronized boolean has(int run) {
        return lines.containsKey(index.sameAs(asked, run));
    }

    /** Writes the lines to the first file of replaced rows that is not there yet. */
    private Path setAside(List<String> replaced) {
        Path target = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling("replaced-" + number + ".csv"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        OutputFiles.writeDurably(target, Stream.concat(Stream.of(RunsFile.HEADER), replaced.stream()));
        return target;
    }

    /** After a write has failed, none follows: it would join the cut line. */
    public synchronized void append(int run, String line) {
        try {
            if (broken) {
                throw new IOException("an earlier write failed");
            }
            ByteBuffer bytes =
                    StandardCharsets.UTF_8.encode((out.position() == 0 ? RunsFile.HEADER + "\n" : "") + line + "\n");
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
            lines.put(index.sameAs(asked, run), line);
            if (System.nanoTime() - lastSync > SYNC_NANOS) {
                out.force(false);
                lastSync = System.nanoTime();
            }
        } catch (IOException e) {
            broken = true;
            throw new InvalidInputException(
                    file + ": cannot add a row (" + e.getMessage() + "). Its " + lines.size()
                            + " rows are safe; make room, and run the same command again to go on.",
                    e);
        }
    }

    /** Puts the rows in the grid's order, so that the file does not depend on threads or interruptions. */
    public synchronized void finish() {
        try {
            out.close();
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(file, e);
        }
        rewrite();
    }

    private void rewrite() {
        OutputFiles.writeDurably(file, Stream.concat(Stream.of(RunsFile.HEADER), lines.values().stream()));
    }

    @Override
    public synchronized void close() {
        try (lock) {
            out.close();
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(file, e);
        }
    }

    /** The system drops the lock when its process ends, however that happens. */
    private static void acquire(FileChannel lock, Path folder, Consumer<String> warn) {
        boolean taken;
        try {
            taken = lock.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            taken = true;
        } catch (IOException e) {
            warn.accept(folder + " is on a file system with no locks (" + e.getMessage()
                    + "); do not start a second sweep in it.");
            taken = false;
        }
        if (taken) {
            throw new InvalidInputException("Another sweep is writing to " + folder
                    + ", which is left as it is; wait for that one, or choose another --out.");
        }
    }
}
