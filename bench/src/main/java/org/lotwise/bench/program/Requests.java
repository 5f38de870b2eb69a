package org.lotwise.bench.program;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines that a program is sent. They are ASCII, so that a program reads them alike in every locale. */
final class Requests {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Requests() {}

    @FunctionalInterface
    private interface Keys {
        void write(JsonGenerator out) throws IOException;
    }

    static byte[] instance(JsonNode file) {
        return line(out -> {
            out.writeFieldName("instance");
            try (JsonParser content = file.traverse()) {
                content.nextToken();
                out.copyCurrentStructure(content);
            }
        });
    }

    /**
     * The last demand is null in the first period of a batch. The regimes are empty unless they are observed, and the
     * stock by age unless there is a shelf life.
     */
    static byte[] orders(
            Encoding encoding,
            int period,
            int paths,
            double[] stock,
            List<double[]> onOrder,
            List<double[]> byAge,
            double @Nullable [] lastDemand,
            double[] regimes) {
        return line(out -> {
            out.writeNumberField("period", period);
            out.writeNumberField("paths", paths);
            out.writeFieldName("stock");
            encoding.write(out, stock, paths);
            if (!byAge.isEmpty()) {
                writeLists(out, "stockByAge", byAge, encoding, paths);
            }
            writeLists(out, "onOrder", onOrder, encoding, paths);
            out.writeFieldName("lastDemand");
            if (lastDemand == null) {
                out.writeNull();
            } else {
                encoding.write(out, lastDemand, paths);
            }
            if (regimes.length > 0) {
                out.writeFieldName("regime");
                encoding.write(out, regimes, paths);
            }
        });
    }

    private static void writeLists(JsonGenerator out, String key, List<double[]> lists, Encoding encoding, int paths)
            throws IOException {
        out.writeArrayFieldStart(key);
        for (double[] byPath : lists) {
            encoding.write(out, byPath, paths);
        }
        out.writeEndArray();
    }

    private static byte[] line(Keys keys) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = JSON.createGenerator(bytes)) {
            out.writeStartObject();
            keys.write(out);
            out.writeEndObject();
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
