package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;

/**
 * A file read through the public API, with its options written as the flags that messages suggest.
 *
 * @param items by item, each period's label and quantity
 * @param said the refusal; or else what was read, and every warning
 */
record Inspection(Path file, List<String> flags, boolean refused, Map<String, Map<String, Double>> items, String said) {
    private static final Pattern REMEDY = Pattern.compile("(?:give|as in) (--negative-sales|--[a-z-]+ [\\w:.-]*\\w)");
    private static final Set<String> SWITCHES = Set.of("count-rows", "negative-sales", "skip-closed-days");

    static Inspection of(Path file, String... flags) {
        Layout layout = Layout.AUTO;
        List<String> chosen = new ArrayList<>();
        for (Iterator<String> words = List.of(flags).iterator(); words.hasNext(); ) {
            String option = words.next().substring("--".length());
            if (option.equals("item")) {
                chosen.add(words.next());
            } else {
                layout = layout.with(option, SWITCHES.contains(option) ? "true" : words.next());
            }
        }
        List<String> said = new ArrayList<>();
        try {
            Map<String, Map<String, Double>> items = read(file, layout, chosen, said);
            return new Inspection(file, List.of(flags), false, items, String.join("\n", said));
        } catch (InvalidInputException e) {
            return new Inspection(file, List.of(flags), true, Map.of(), e.getMessage());
        }
    }

    private static Map<String, Map<String, Double>> read(
            Path file, Layout layout, List<String> chosen, List<String> said) {
        SalesFile sales = SalesFile.read(file, layout, said::add);
        said.add("Read " + sales.reading().columnsTaken() + ". "
                + sales.reading().extent());
        List<ItemOutcome<History>> outcomes = ItemOutcome.ofAll(sales.select(chosen), 1, SalesItem::history);
        ItemOutcome.requireOneSuccess(file, outcomes);
        Map<String, Map<String, Double>> items = new TreeMap<>();
        for (ItemOutcome<History> outcome : outcomes) {
            said.addAll(outcome.warnings());
            outcome.error().ifPresent(said::add);
            outcome.value().ifPresent(history -> items.put(outcome.item(), byLabel(history)));
        }
        return items;
    }

    private static Map<String, Double> byLabel(History history) {
        Map<String, Double> periods = new LinkedHashMap<>();
        for (int t = 0; t < history.length(); t++) {
            periods.put(history.labels().apply(t), history.sales().get(t));
        }
        return periods;
    }

    static Inspection ofText(Path folder, CharSequence text, String... flags) throws IOException {
        return of(Files.writeString(folder.resolve("sales.csv"), text), flags);
    }

    /** The reading with the first flag that the refusal suggests, as a user would paste it. */
    Inspection pasted() {
        assertThat(refused()).as(said).isTrue();
        Matcher remedy = REMEDY.matcher(said);
        assertThat(remedy.find()).as(said).isTrue();
        return of(
                file,
                Stream.concat(flags.stream(), Stream.of(remedy.group(1).split(" ")))
                        .toArray(String[]::new));
    }

    void assertRefused(String... causes) {
        assertThat(refused).as(said).isTrue();
        assertThat(said).startsWith(file.toString()).contains(causes).hasLineCount(1);
    }

    Map<String, Map<String, Double>> histories() {
        assertThat(refused).as(said).isFalse();
        return items;
    }

    Map<String, List<Double>> sales() {
        Map<String, List<Double>> sales = new TreeMap<>();
        histories().forEach((item, periods) -> sales.put(item, List.copyOf(periods.values())));
        return sales;
    }

    static List<Double> numbers(double... values) {
        return DoubleStream.of(values).boxed().toList();
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
