package org.lotwise.bench.python;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.program.InteractivePolicy;
import org.lotwise.io.internal.Field;
import org.lotwise.process.internal.ChildProcess;
import org.lotwise.process.internal.Jvm;

/**
 * Answers the calls of the Python package, one at a time. A call is a JSON object on a line of the input, and its
 * answer is a marked line of the output. While a Python policy is simulated the roles turn: this process asks, and
 * Python answers, or first makes calls of its own.
 *
 * <p>Python stops a call by ending this process, which works in the middle of a native solver too.
 */
public final class Server implements InteractivePolicy.Respondent {
    /** A call that takes longer says so, once a second. */
    private static final long QUIET_SECONDS = 2;

    /**
     * The lines that come in every period, and so are not parsed as JSON. An environment's number follows the first.
     */
    private static final String STEP = "step ";

    private static final String ANSWERED = "answered";
    private static final String RAISED = "raised";

    /** The orders of an answer are in shared memory. */
    private static final Field EMPTY = Field.parseObject("{}", "the answer");

    private final BufferedReader in =
            new BufferedReader(new InputStreamReader(new FileInputStream(FileDescriptor.in), StandardCharsets.UTF_8));
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final Solving solving = new Solving(this);

    /** By the numbers that Python gave them. */
    private final Map<Long, Episodes> environments = new HashMap<>();

    private final Map<Long, FollowedPolicy> followed = new HashMap<>();

    private volatile @Nullable Activity activity;

    /** What a call is doing, and when it began. */
    private record Activity(String text, long start) {}

    private Server() {}

    public static void main(String[] arguments) {
        // The end of the input is not seen in the middle of a call.
        Jvm.endWithParent();
        Server server = new Server();
        new Timer(true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                server.showProgress();
                            }
                        },
                        1000,
                        1000);
        while (true) {
            server.answer(server.read());
        }
    }

    @Override
    public <T> T ask(byte[] line, Function<Field, T> reader) {
        send("{\"question\":" + new String(line, StandardCharsets.UTF_8).strip() + "}");
        String answer = read();
        for (; !answer.equals(ANSWERED); answer = read()) {
            if (answer.equals(RAISED)) {
                throw new CancellationException();
            }
            answer(answer);
        }
        return reader.apply(EMPTY);
    }

    /** Says what the present call is doing now. */
    void doing(String text) {
        Activity before = activity;
        activity = new Activity(text, before == null ? System.nanoTime() : before.start());
    }

    private void answer(String line) {
        Activity outer = activity;
        try {
            String result = line.startsWith(STEP)
                    ? environment(Long.parseLong(line.substring(STEP.length()))).step()
                    : result(Field.parseObject(line, "the call"));
            send("{\"result\":" + result + "}");
        } catch (InvalidInputException e) {
            fail("input", String.valueOf(e.getMessage()));
        } catch (CannotSolveException e) {
            fail("solve", String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            solving.forgetAll();
            fail("other", "Java ran out of memory; set LOTWISE_JAVA_OPTS, as in -Xmx8g, before the first call.");
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            fail("other", "Unexpected failure: " + ExceptionUtils.getStackTrace(e));
        } finally {
            activity = outer;
        }
    }

    /** As JSON. */
    private String result(Field call) {
        call.get("forget").list("entry").forEach(number -> forget(number.wholeNumber()));
        String name = call.get("call").text();
        return switch (name) {
            case "reset" ->
                environment(call.get("number").wholeNumber())
                        .reset(call.get("seed").wholeNumber());
            case "open" -> {
                Episodes episodes = new Episodes(solving.instance(call, warning -> {}), call);
                environments.put(call.get("number").wholeNumber(), episodes);
                yield episodes.facts().toString();
            }
            case "follow" ->
                followed.computeIfAbsent(call.get("number").wholeNumber(), number -> solving.follow(call))
                        .orders(call);
            default -> solving.answer(name, call).toString();
        };
    }

    private Episodes environment(long number) {
        return Objects.requireNonNull(environments.get(number));
    }

    private void forget(long number) {
        environments.remove(number);
        followed.remove(number);
    }

    private void showProgress() {
        Activity now = activity;
        long seconds = now == null ? 0 : TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - now.start());
        if (now != null && seconds >= QUIET_SECONDS) {
            send(JsonNodeFactory.instance
                    .objectNode()
                    .put("progress", now.text())
                    .put("seconds", seconds)
                    .toString());
        }
    }

    private void fail(String kind, String message) {
        send(JsonNodeFactory.instance
                .objectNode()
                .put("failure", kind)
                .put("message", message)
                .toString());
    }

    private synchronized void send(String json) {
        try {
            out.write(ChildProcess.reply(json).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            // Python has gone. Exiting here would wait for hooks while this lock is held.
            Runtime.getRuntime().halt(0);
        }
    }

    private String read() {
        try {
            String line = in.readLine();
            if (line == null) {
                System.exit(0);
            }
            return Objects.requireNonNull(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
