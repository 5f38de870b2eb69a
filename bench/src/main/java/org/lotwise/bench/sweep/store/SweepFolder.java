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
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.OutputFiles;

/**
 * The folder of one sweep, locked while it is open. Rows are only ever appended, each in one write, so whatever stops
 * the program leaves whole rows and at most one cut line, which the next start removes.
 */
public final class SweepFolder implements AutoCloseable {
    private static final List<String> OUTPUTS =
            List.of(RunsFile.FILE, "summary.csv", "summary.md", "backends.csv", "bounds.csv", "service.csv");
    private static final String REMEDY = ", and is left as it is; choose another --out";
    private static final long SYNC_NANOS = 1_000_000_000;

    private final Path file;
    private final FileChannel lock;
    private final FileChannel out;
    private final Map<Integer, String> lines;
    private long lastSync = System.nanoTime();
    private boolean broken;

    private SweepFolder(Path file, FileChannel lock, RunsFile found) throws IOException {
        this.file = file;
        this.lock = lock;
        lines = new TreeMap<>(found.lines());
        long wholeBytes = found.wholeBytes();
        if (found.lacksColumns()) {
            // The file is replaced in one step, by the same rows with the newer columns at their ends.
            rewrite();
            wholeBytes = Files.size(file);
        }
        out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        out.truncate(wholeBytes).position(wholeBytes);
    }

    /** The rows that the folder has, if it can take this sweep. Nothing is changed. */
    public static RunsFile inspect(Path folder, Manifest wanted, RunIndex index) {
        checkOwner(folder, wanted);
        RunsFile runs = RunsFile.read(folder.resolve(RunsFile.FILE), index, false);
        if (!runs.isResumable()) {
            throw new InvalidInputException(
                    folder.resolve(RunsFile.FILE) + " has other columns than this version writes" + REMEDY + ".");
        }
        return runs;
    }

    private static void checkOwner(Path folder, Manifest wanted) {
        if (!Files.exists(folder.resolve(Manifest.FILE))) {
            for (String name : OUTPUTS) {
                if (Files.exists(folder.resolve(name))) {
                    throw new InvalidInputException(folder.resolve(name) + " already exists with no " + Manifest.FILE
                            + " beside it" + REMEDY + ".");
                }
            }
            return;
        }
        Manifest found = Manifest.read(folder);
        if (!found.hasSameRuns(wanted)) {
            throw new InvalidInputException(folder + " holds the results of another grid (it differs in "
                    + found.differences(wanted) + ")" + REMEDY + ".");
        }
        if (!found.shard().equals(wanted.shard())) {
            throw new InvalidInputException(folder + " holds shard " + found.shard() + " of this grid, not "
                    + wanted.shard() + REMEDY + ", one for each shard.");
        }
    }

    public static SweepFolder open(Path folder, Manifest wanted, RunIndex index, Consumer<String> warn) {
        // Also before the lock, whose file must not appear in a folder that is not this sweep's.
        checkOwner(folder, wanted);
        try {
            Files.createDirectories(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                acquire(lock, folder, warn);
                RunsFile found = inspect(folder, wanted, index);
                if (!Files.exists(folder.resolve(Manifest.FILE))) {
                    wanted.write(folder);
                }
                return new SweepFolder(folder.resolve(RunsFile.FILE), lock, found);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(folder, e);
        }
    }

    public synchronized boolean has(int run) {
        return lines.containsKey(run);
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
            lines.put(run, line);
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
