package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.table.CellText;

/**
 * Finds the items that are totals of others. The figures must show it: period by period, a total is the sum of the
 * items just above it, of those just below it, of those that share the rest of its name, or of all. Its name must
 * suggest it too, since a real item, such as lids for cups, can be the sum of others. Only a pivot table's subtotals
 * need no such name.
 */
final class Totals {
    private static final Pattern ALL =
            Pattern.compile("(?i)|.*\\b(all|alle|tous|todos|overall|everything|combined)\\b.*");
    private static final Pattern PLAIN = Pattern.compile("(?i)(grand |sub)?totals?:?|(gesamt)?(summe|ergebnis)");
    private static final Pattern LABEL = Pattern.compile("(?i)(.* )?(" + PLAIN + ")|total for .*");
    private static final double LEAST_PRODUCT = 1000;
    private static final Pattern MEAN = Pattern.compile("(?i).*(average|mean).*");

    /** A total may have been rounded, and a few of its parts may have been unreadable. */
    private static final double TOLERANCE = 0.005;

    private static final double MOST_PERIODS = 0.8;
    private static final int LONGEST_RUN = 5000;

    /** The most names that are compared with all other items, which takes a scan of the sums each. */
    private static final int MOST_COMPARED = 100;

    private Totals() {}

    /** Removes the totals from the items, which are in the order of their first rows, and returns them. */
    static List<ItemSums> remove(List<ItemSums> items, Arrangement layout, Consumer<String> warn) {
        boolean pivot = layout.isPivot();
        boolean wide = layout.shape() == Arrangement.Shape.WIDE;
        Set<ItemSums> named =
                items.stream().filter(Totals::isNamedSo).collect(Collectors.toCollection(LinkedHashSet::new));
        Set<ItemSums> totals = new LinkedHashSet<>();
        if (named.isEmpty() && !pivot) {
            return List.of();
        }
        findNamed(items, named, wide, totals);
        if (pivot || !totals.containsAll(named)) {
            Set<ItemSums> withPlain = new LinkedHashSet<>();
            List<ItemSums> plain = new ArrayList<>(
                    items.stream().filter(item -> !named.contains(item)).toList());
            Collections.reverse(plain);
            findRuns(plain, (item, before) -> sumsRun(item, before, named.isEmpty() ? 2 : 1, 0), withPlain);
            findNamed(items, named, wide, withPlain);
            // Subtotals with plain names are believed if the named totals add up without them.
            long confirmed = named.stream().filter(withPlain::contains).count();
            if (withPlain.containsAll(totals) && (confirmed > totals.size() || (pivot && confirmed == named.size()))) {
                totals.addAll(withPlain);
            }
        }
        named.stream()
                .filter(item ->
                        !totals.contains(item) && PLAIN.matcher(item.name).matches())
                .forEach(item -> warn.accept(
                        Text.quote(item.name) + " is not the sum of other items, so it was read as an item."));
        items.removeAll(totals);
        return List.copyOf(totals);
    }

    private static boolean isNamedSo(ItemSums item) {
        return LABEL.matcher(item.name).matches()
                || ((CellText.mentionsTotal(item.name) || ALL.matcher(item.name).matches()) && sellsEnough(item));
    }

    /** A few small sales equal the sum of other items by chance. The chance falls as the product of the sales rises. */
    private static boolean sellsEnough(ItemSums item) {
        return IntStream.range(0, item.sums.length)
                        .mapToDouble(slot -> Math.log1p(Math.abs(item.sold(slot))))
                        .sum()
                > Math.log(LEAST_PRODUCT);
    }

    /** Two items may just sell alike. */
    private static boolean mayTotalOne(ItemSums item, ItemSums part, boolean wide) {
        return PLAIN.matcher(item.name).matches()
                || item.name.contains(part.name)
                || (wide && LABEL.matcher(item.name).matches());
    }

    private static void findNamed(List<ItemSums> items, Set<ItemSums> named, boolean wide, Set<ItemSums> totals) {
        BiPredicate<ItemSums, List<ItemSums>> isTotal = (item, before) -> named.contains(item)
                && sumsRun(
                        item,
                        before,
                        before.isEmpty() || mayTotalOne(item, before.get(before.size() - 1), wide) ? 1 : 2,
                        TOLERANCE);
        findRuns(items, isTotal, totals);
        List<ItemSums> backwards = new ArrayList<>(items);
        Collections.reverse(backwards);
        findRuns(backwards, isTotal, totals);
        for (ItemSums item : named.stream()
                .filter(item -> !totals.contains(item))
                .limit(MOST_COMPARED)
                .toList()) {
            List<ItemSums> others = items.stream()
                    .filter(other -> other != item && !totals.contains(other))
                    .toList();
            List<String> shared = Stream.of(item.name.split(ItemKey.JOINT))
                    .filter(part ->
                            !CellText.mentionsTotal(part) && !ALL.matcher(part).matches())
                    .toList();
            boolean found = Stream.<Predicate<ItemSums>>of(
                            other -> List.of(other.name.split(ItemKey.JOINT)).containsAll(shared)
                                    && !named.contains(other),
                            other -> !other.name.matches("(?i)(grand )?total|average|mean"))
                    .map(test -> others.stream().filter(test).toList())
                    .anyMatch(parts -> !parts.isEmpty()
                            && (parts.size() > 1 || mayTotalOne(item, parts.get(0), wide))
                            && matches(item, sum(parts), parts.size(), TOLERANCE));
            if (found) {
                totals.add(item);
            }
        }
    }

    /** Tests each item against those before it that are no totals themselves. */
    private static void findRuns(
            List<ItemSums> items, BiPredicate<ItemSums, List<ItemSums>> isTotal, Set<ItemSums> totals) {
        List<ItemSums> kept = new ArrayList<>();
        for (ItemSums item : items) {
            if (totals.contains(item) || isTotal.test(item, kept)) {
                totals.add(item);
            } else {
                kept.add(item);
            }
        }
    }

    private static boolean sumsRun(ItemSums item, List<ItemSums> before, int fewest, double tolerance) {
        double[] sum = new double[item.sums.length];
        double left = (1 + TOLERANCE) * item.total();
        for (int count = 1; count <= Math.min(LONGEST_RUN, before.size()) && left >= 0; count++) {
            ItemSums part = before.get(before.size() - count);
            Arrays.setAll(sum, slot -> sum[slot] + part.sold(slot));
            left -= part.total();
            if (count >= fewest && matches(item, sum, count, tolerance)) {
                return true;
            }
        }
        return false;
    }

    private static double[] sum(List<ItemSums> parts) {
        double[] sum = new double[parts.get(0).sums.length];
        parts.forEach(part -> Arrays.setAll(sum, slot -> sum[slot] + part.sold(slot)));
        return sum;
    }

    private static boolean matches(ItemSums item, double[] sum, int parts, double tolerance) {
        boolean mean = MEAN.matcher(item.name).matches();
        int periods = 0;
        int equal = 0;
        for (int slot = 0; slot < sum.length; slot++) {
            double expected = mean ? sum[slot] / parts : sum[slot];
            if (expected != 0 || item.sold(slot) != 0) {
                periods++;
                // One part is its own total exactly. A tolerance would take two steady sellers for each other.
                double allowed = parts == 1 ? 0 : mean ? 0.5 : tolerance * Math.abs(expected);
                equal += Math.abs(item.sold(slot) - expected) <= allowed + 1e-9 ? 1 : 0;
            }
        }
        return periods > 0 && equal >= (parts == 1 || tolerance == 0 ? periods : MOST_PERIODS * periods);
    }
}
