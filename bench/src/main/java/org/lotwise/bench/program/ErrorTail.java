package org.lotwise.bench.program;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.lotwise.internal.Text;

/** Reads a program's standard error, so that the program never waits for it, and keeps its end. */
final class ErrorTail {
    private static final int KEPT_LETTERS = 600;

    /** No more is passed on, so that a program which prints without end cannot fill a terminal or a log. */
    private static final int MOST_ECHOED_LETTERS = 100_000;

    private static final long WAIT_MILLISECONDS = 1000;

    private final StringBuilder tail = new StringBuilder();
    private final Thread reader;
    private long letters;

    ErrorTail(InputStream stream, Consumer<String> echo) {
        reader = ProgramProcess.daemon(() -> read(stream, echo));
        reader.start();
    }

    /** The last words of a program that has ended, as a sentence to follow another; empty if it printed nothing. */
    String sentence() throws InterruptedException {
        reader.join(WAIT_MILLISECONDS);
        synchronized (tail) {
            String text = Text.oneLine(tail.toString()).replaceAll(" +", " ").strip();
            return text.isEmpty() ? "" : " Its standard error ends: " + (letters > KEPT_LETTERS ? "..." : "") + text;
        }
    }

    private void read(InputStream stream, Consumer<String> echo) {
        char[] chunk = new char[8192];
        try (InputStreamReader text = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
            for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
                if (letters < MOST_ECHOED_LETTERS) {
                    echo.accept(new String(chunk, 0, count));
                }
                synchronized (tail) {
                    letters += count;
                    tail.append(chunk, 0, count).delete(0, Math.max(0, tail.length() - KEPT_LETTERS));
                }
            }
        } catch (IOException e) {
            // The program has been ended, and what was read stands.
        }
    }
}
