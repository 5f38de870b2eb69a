package org.lotwise.sales.internal.file;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read again from their start. */
@FunctionalInterface
interface Source {
    InputStream open() throws IOException;

    default byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }
}
