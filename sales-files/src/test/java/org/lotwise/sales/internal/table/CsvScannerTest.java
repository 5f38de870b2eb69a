package org.lotwise.sales.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvScannerTest {
    private static final String LETTERS = "ab1é,;\t\"\n\r ";

    /** The text is several times the scanner's buffer, so rows, quotes and line endings straddle its end. */
    @ParameterizedTest
    @CsvSource({"',', '\n', MINIMAL", "';', '\r\n', ALL", "'\t', '\r', MINIMAL"})
    void readsBackWhatCommonsCsvWrites(char separator, String ending, QuoteMode quotes) throws IOException {
        Random random = new Random(separator);
        List<List<String>> written = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        try (CSVPrinter out = new CSVPrinter(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setRecordSeparator(ending)
                        .setQuoteMode(quotes)
                        .get())) {
            while (text.length() < 600_000) {
                List<String> row = Stream.generate(() -> word(random))
                        .limit(2 + random.nextInt(4))
                        .toList();
                out.printRecord(row);
                written.add(row.stream().map(CellText::clean).toList());
            }
        }
        List<List<String>> read = new ArrayList<>();

        scan(
                text.toString(),
                separator,
                row -> read.add(
                        IntStream.range(0, row.size()).mapToObj(row::cell).toList()));

        assertThat(read).isEqualTo(written);
    }

    @Test
    void aRowHasTheNumberOfTheLineThatItStartsOn() throws IOException {
        List<Integer> lines = new ArrayList<>();

        scan("a,b\r\n\r\n\"two\r\nlines\",c\nd,e", ',', row -> lines.add(row.line()));

        assertThat(lines).containsExactly(1, 3, 5);
    }

    @Test
    void aPlainNumberIsWhatJavaParses() throws IOException {
        Random random = new Random(1);
        List<String> numbers = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() % 1_000_000_000_000L, random.nextInt(12))
                                .toPlainString())
                .limit(5000)
                .toList();
        List<Double> read = new ArrayList<>();

        scan(String.join("\n", numbers), ',', row -> read.add(row.plainNumber(0, '.')));

        assertThat(read).isEqualTo(numbers.stream().map(Double::valueOf).toList());
    }

    /** There are more different rows than the cache holds, so it starts afresh on the way. */
    @Test
    void theCacheGivesWhatItsFunctionGives() throws IOException {
        Random random = new Random(1);
        ToIntFunction<Row> function = row -> (row.cell(0) + "|" + row.cell(2)).hashCode();
        RowCache cache = new RowCache(List.of(0, 2), false, function);
        String text = IntStream.range(0, 500_000)
                .mapToObj(i -> "x".repeat(random.nextInt(18)) + "," + i + "," + (i % 9 == 0 ? 1 : i))
                .collect(Collectors.joining("\n"));
        int[] agreed = {0};

        scan(text, ',', row -> cache.get(row) == function.applyAsInt(row) && ++agreed[0] > 0);

        assertThat(agreed[0]).isEqualTo(500_000);
    }

    private static String word(Random random) {
        return random.ints(random.nextInt(12), 0, LETTERS.length())
                .mapToObj(i -> LETTERS.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private static void scan(String text, char separator, Predicate<Row> visitor) throws IOException {
        new CsvScanner(
                        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                        separator,
                        (cell, line) -> new String(cell, StandardCharsets.UTF_8))
                .scan(visitor);
    }
}
