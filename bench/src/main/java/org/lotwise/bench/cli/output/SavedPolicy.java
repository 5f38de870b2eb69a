package org.lotwise.bench.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.PolicyFiles;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.method.Method;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.sdp.SdpTable;

/**
 * The file of {@code --save-policy}: a policy file, or for {@code sdp} and a name that ends in .csv, its whole table.
 */
public record SavedPolicy(Path file, Instance instance, Method method) {
    /** Refuses what is sure to fail, or would lose a file, before any work is done. */
    public void check(Consumer<String> warn) {
        if (isTable()) {
            checkReplaceableTable();
            return;
        }
        PolicyFiles.checkReplaceable(file);
        if (method instanceof SdpMethod && SdpMethod.needsTable(instance)) {
            throw new InvalidInputException(
                    file + ": not written. A policy file holds fixed rules, and this optimal policy depends on past"
                            + " demand, on the ages of stock or on each order on its way; give --save-policy a name"
                            + " that ends in .csv, for its table.");
        }
        if (isCsv()) {
            warn.accept("Only sdp has a table of its policy, so " + file + " will hold the JSON of a policy file.");
        }
    }

    public void write(Policy policy) {
        if (isTable()) {
            SdpTable table = ((SdpMethod) method).tabulate(instance);
            OutputFiles.writeBytes(file, stream -> write(table, stream));
        } else {
            PolicyFiles.write(policy, file);
        }
    }

    private static void write(SdpTable table, OutputStream stream) throws IOException {
        PrintWriter out = new PrintWriter(stream, false, StandardCharsets.UTF_8);
        out.append(String.join(",", table.columns())).append('\n');
        table.forEachRow(row -> {
            for (int column = 0; column < row.length; column++) {
                out.append(Text.number(row[column])).append(column + 1 < row.length ? ',' : '\n');
            }
        });
        if (out.checkError()) {
            throw new IOException("a write failed; the disk may be full");
        }
    }

    private boolean isTable() {
        return isCsv() && method instanceof SdpMethod;
    }

    private boolean isCsv() {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    }

    private void checkReplaceableTable() {
        if (Files.isRegularFile(file)) {
            try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
                if (lines.findFirst()
                        .filter(header -> header.matches("period,.*,order,value"))
                        .isEmpty()) {
                    PolicyFiles.checkReplaceable(file);
                }
            } catch (IOException e) {
                throw OutputFiles.cannotWrite(file, e);
            }
        }
    }
}
