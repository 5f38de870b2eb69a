package org.lotwise.bench.program;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;

/** How a list with a number for each path is written, for an interactive program and by it. */
public enum Encoding {
    JSON,
    /** Text that holds little-endian numbers of 64 bits. Reading and writing decimals takes many times as long. */
    BASE64;

    void write(JsonGenerator out, double[] values, int count) throws IOException {
        if (this == JSON) {
            out.writeArray(values, 0, count);
            return;
        }
        byte[] text = Base64.getEncoder().encode(bytes(values, count));
        out.writeRawUTF8String(text, 0, text.length);
    }

    /** So many of the values, as little-endian floats. */
    public static byte[] bytes(double[] values, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values, 0, count);
        return bytes.array();
    }

    /** Reads a list in either encoding. A null in a list is read as 0. */
    public static double[] read(Field field) {
        if (!field.isText()) {
            return field.numbersOrZeros("path");
        }
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(field.text());
        } catch (IllegalArgumentException e) {
            throw notBase64(field);
        }
        if (bytes.length % Double.BYTES != 0) {
            throw notBase64(field);
        }
        double[] values = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        // Whole numbers of 64 bits, read as floats, are subnormal.
        if (Arrays.stream(values).anyMatch(value -> value != 0 && Math.abs(value) < Double.MIN_NORMAL)) {
            throw notBase64(field);
        }
        return values;
    }

    private static InvalidInputException notBase64(Field field) {
        return new InvalidInputException(field.name() + " is " + Text.quote(field.text())
                + "; give a list of numbers, or the base64 of little-endian floats of 64 bits,"
                + " as from NumPy's astype(\"<f8\").");
    }
}
