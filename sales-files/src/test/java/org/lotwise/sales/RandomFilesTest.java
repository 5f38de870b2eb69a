package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A known history, saved in a random way, is read back as it was or refused with the cause. It is never misread. */
class RandomFilesTest {
    private static final int FILES = Integer.getInteger("lotwise.files", 150);

    @TempDir
    Path folder;

    @Test
    void eachFileGivesItsHistoryOrNamesWhatIsAmbiguous() throws IOException {
        List<String> wrong = new ArrayList<>();
        int refused = 0;
        for (int seed = 0; seed < FILES; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            RandomSales sales = new RandomSales(random);
            Path file = random.nextBoolean() ? csv(sales, random) : workbook(sales, random);
            Inspection read = Inspection.of(file, sales.flags.toArray(String[]::new));
            if (read.refused() && read.said().matches("(?s).*(--date-order|--decimal).*")) {
                refused++;
            } else if (read.refused() || !read.histories().equals(sales.truth)) {
                wrong.add("seed " + seed + ", " + sales.rows.subList(0, 3) + ", " + sales.truth.keySet() + ": "
                        + read.said());
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(refused).isLessThan(FILES / 10);
    }

    private Path csv(RandomSales sales, Random random) throws IOException {
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(
                sales.pick(
                        "yyyy-MM-dd",
                        "dd.MM.yyyy",
                        "M/d/yyyy",
                        "dd/MM/yyyy",
                        "d-MMM-yy",
                        "MMM d, yyyy",
                        "yyyy/MM/dd",
                        "yyyy-MM-dd' 00:00:00'"),
                Locale.ENGLISH);
        var numbers = java.text.NumberFormat.getInstance(sales.pick(Locale.US, Locale.GERMANY, Locale.FRANCE));
        numbers.setGroupingUsed(false);
        char separator = sales.pick(',', ';', '\t', '|');
        String ending = sales.pick("\n", "\r\n", "\r");
        CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).get();
        StringBuilder text =
                new StringBuilder(sales.pick("", "", "sep=" + separator + ending, "Sales report" + ending + ending));
        for (List<Object> row : sales.rows) {
            text.append(format.format(row.stream()
                            .map(cell -> cell instanceof LocalDate date
                                    ? dates.format(date)
                                    : cell instanceof Number ? numbers.format(cell) : cell)
                            .toArray()))
                    .append(ending);
        }
        int packing = random.nextInt(5);
        Path file = folder.resolve("sales.csv");
        if (packing == 0) {
            return Workbooks.zip(file, Map.of("export/sales.csv", text.toString(), "__MACOSX/._sales.csv", "\0"));
        }
        try (OutputStream out =
                packing == 1 ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file)) {
            out.write(text.toString().getBytes(sales.pick("UTF-8", "UTF-16", "windows-1252")));
        }
        return file;
    }

    /** A long table may be cut into sheets by its dates. */
    private Path workbook(RandomSales sales, Random random) throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        if (random.nextInt(4) == 0) {
            sheets.put("Read me", List.of(List.of("Exported for the buyer"), List.of("Version", 2)));
        }
        boolean cut = sales.shape != RandomSales.Shape.WIDE && random.nextBoolean();
        for (List<Object> row : sales.rows.subList(1, sales.rows.size())) {
            String name = cut
                    ? row.stream()
                            .filter(LocalDate.class::isInstance)
                            .map(Object::toString)
                            .sorted()
                            .findFirst()
                            .orElseThrow()
                            .substring(0, 7)
                    : "Sales";
            sheets.computeIfAbsent(name, unused -> new ArrayList<>(sales.rows.subList(0, 1)))
                    .add(row);
        }
        return Workbooks.write(folder.resolve("sales.xlsx"), sales.pick(Workbooks.Form.values()), sheets);
    }
}
