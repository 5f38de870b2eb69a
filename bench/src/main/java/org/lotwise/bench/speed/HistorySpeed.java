package org.lotwise.bench.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ModelOptions;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesFile;

/** Times of reading a history file and fitting its items. */
public final class HistorySpeed {
    private HistorySpeed() {}

    public static void growth(Measurements out) {
        compare("periods", sales(1, 2_000), sales(1, 20_000), out);
        compare("items", sales(200, 52), sales(2_000, 52), out);
    }

    private static void compare(String name, String shorter, String longer, Measurements out) {
        try {
            Path first = Files.writeString(Files.createTempFile("lotwise", ".csv"), shorter);
            Path second = Files.writeString(Files.createTempFile("lotwise", ".csv"), longer);
            double[] seconds = Stopwatch.medianSeconds(() -> fitAll(first), () -> fitAll(second));
            Files.delete(first);
            Files.delete(second);
            out.put(name + "-short", seconds[0]);
            out.put(name + "-long", seconds[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double fitAll(Path file) {
        return SalesFile.read(file, Layout.AUTO, warning -> {}).items().stream()
                .mapToDouble(item -> Forecasts.of(List.of(item), ModelOptions.AUTO, 12)
                        .forecast(item, warning -> {})
                        .demand()
                        .mean(1))
                .sum();
    }

    /** Daily, with a weekly season and AR(1) errors. */
    private static String sales(int items, int days) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("item,date,sales\n");
        for (int item = 0; item < items; item++) {
            double deviation = 0;
            for (int day = 0; day < days; day++) {
                deviation = 0.6 * deviation + 15 * random.nextGaussian();
                text.append("item")
                        .append(item)
                        .append(',')
                        .append(LocalDate.ofEpochDay(day))
                        .append(',')
                        .append(Math.round(200 + 40 * Math.sin(2 * Math.PI * day / 7) + deviation))
                        .append('\n');
            }
        }
        return text.toString();
    }
}
