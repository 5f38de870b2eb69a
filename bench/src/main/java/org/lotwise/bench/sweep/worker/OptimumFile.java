package org.lotwise.bench.sweep.worker;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.OutputFiles;

/**
 * The file in which a sweep keeps what one instance's runs share: the optimum, and the samples of its policy and of the
 * lower bound. It only saves time. One that is damaged, or is of another instance or other code, is passed over.
 *
 * @param key names all that the content depends on
 */
record OptimumFile(Path file, String key) {
    /** A file is written only if it saves the time of handling a file, and a second more for so many bytes. */
    private static final double LEAST_SECONDS = 0.01;

    private static final double BYTES_PER_SECOND = 1e7;

    /** The summary is a JSON object, and each sample has a number for each path. */
    record Content(String summary, Map<String, double[]> samples) {
        long numbers() {
            return samples.values().stream().mapToLong(sample -> sample.length).sum();
        }
    }

    Optional<Content> read() {
        // Reading to the end lets gzip check its sum before anything is believed.
        try (InputStream stream = new GZIPInputStream(Files.newInputStream(file))) {
            ByteBuffer bytes = ByteBuffer.wrap(stream.readAllBytes());
            if (!text(bytes).equals(key)) {
                return Optional.empty();
            }
            Content content = new Content(text(bytes), new HashMap<>());
            while (bytes.hasRemaining()) {
                String name = text(bytes);
                DoubleBuffer numbers = ByteBuffer.wrap(block(bytes)).asDoubleBuffer();
                double[] sample = new double[numbers.remaining()];
                numbers.get(sample);
                content.samples().put(name, sample);
            }
            return Optional.of(content);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Writes the content, unless the seconds that it took are too few for its size. */
    void writeIfWorthIt(Content content, double seconds) {
        if (seconds < LEAST_SECONDS + Double.BYTES * content.numbers() / BYTES_PER_SECOND) {
            return;
        }
        try {
            OutputFiles.writeBytes(file, stream -> write(content, stream));
        } catch (InvalidInputException e) {
            // The run is sound without the file. If the disk is full, writing its row says so.
        }
    }

    private void write(Content content, OutputStream stream) throws IOException {
        GZIPOutputStream gzip = new GZIPOutputStream(stream, 1 << 16) {
            {
                // Simulated costs hardly shrink.
                def.setLevel(Deflater.NO_COMPRESSION);
            }
        };
        DataOutputStream out = new DataOutputStream(gzip);
        put(out, key.getBytes(StandardCharsets.UTF_8));
        put(out, content.summary().getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, double[]> sample : content.samples().entrySet()) {
            ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * sample.getValue().length);
            numbers.asDoubleBuffer().put(sample.getValue());
            put(out, sample.getKey().getBytes(StandardCharsets.UTF_8));
            put(out, numbers.array());
        }
        gzip.finish();
    }

    private static void put(DataOutputStream out, byte[] block) throws IOException {
        out.writeInt(block.length);
        out.write(block);
    }

    private static byte[] block(ByteBuffer bytes) {
        byte[] block = new byte[bytes.getInt()];
        bytes.get(block);
        return block;
    }

    private static String text(ByteBuffer bytes) {
        return new String(block(bytes), StandardCharsets.UTF_8);
    }
}
