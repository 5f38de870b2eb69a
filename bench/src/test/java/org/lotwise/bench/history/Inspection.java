package org.lotwise.bench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.lotwise.bench.cli.Cli;

/** One run of {@code lotwise inspect --csv}. */
record Inspection(Path file, List<String> flags, Cli run) {
    private static final Pattern REMEDY = Pattern.compile("(?:give|as in) (--negative-sales|--[a-z-]+ [\\w:.-]*\\w)");

    static Inspection of(Path file, String... flags) {
        return new Inspection(
                file,
                List.of(flags),
                Cli.run(Stream.concat(Stream.of("inspect", file, "--csv"), Stream.of(flags))
                        .toArray()));
    }

    static Inspection ofText(Path folder, CharSequence text, String... flags) throws IOException {
        return of(Files.writeString(folder.resolve("sales.csv"), text), flags);
    }

    boolean refused() {
        return run.status() == 2;
    }

    String err() {
        return run.err();
    }

    /** The run with the first flag that the refusal suggests, as a user would paste it. */
    Inspection pasted() {
        assertThat(refused()).as(err()).isTrue();
        Matcher remedy = REMEDY.matcher(err());
        assertThat(remedy.find()).as(err()).isTrue();
        return of(
                file,
                Stream.concat(flags.stream(), Stream.of(remedy.group(1).split(" ")))
                        .toArray(String[]::new));
    }

    void assertRefused(String... causes) {
        assertThat(run.status()).as(err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(err()).startsWith("lotwise: " + file).contains(causes).hasLineCount(1);
    }

    /** By item, each period's label and quantity. */
    Map<String, Map<String, Double>> histories() throws IOException {
        assertThat(run.status()).as(err()).isZero();
        Map<String, Map<String, Double>> items = new TreeMap<>();
        CSVParser.parse(run.out(), CSVFormat.DEFAULT).stream()
                .skip(1)
                .forEach(row -> items.computeIfAbsent(row.get(0), item -> new LinkedHashMap<>())
                        .put(row.get(1), Double.valueOf(row.get(2))));
        return items;
    }

    Map<String, List<Double>> sales() throws IOException {
        Map<String, List<Double>> items = new TreeMap<>();
        histories().forEach((item, periods) -> items.put(item, List.copyOf(periods.values())));
        return items;
    }

    static List<Double> numbers(double... values) {
        return DoubleStream.of(values).boxed().toList();
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
