package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.column.RowKind;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.layout.Sheets;

/** Decides what each group's quantities do to sales, from its kind and their signs. */
final class Returns {
    private Returns() {}

    /** In a table with no other sales, a purchase is the customer's. */
    static void findSales(Collection<RowGroup> groups) {
        if (groups.stream().noneMatch(group -> group.kind == RowKind.SALE && group.figures() > 0)) {
            groups.stream()
                    .filter(group -> Headings.key(group.status).equals("purchase"))
                    .forEach(group -> group.kind = RowKind.SALE);
        }
    }

    static void settle(Collection<RowGroup> groups, Arrangement layout, ReadOptions options, Consumer<String> warn) {
        boolean negated = options.negativeSales() || isLedger(groups, layout, warn);
        Map<String, List<RowGroup>> byStatus = groups.stream()
                .collect(Collectors.groupingBy(group -> group.status, TreeMap::new, Collectors.toList()));
        List<String> notes = new ArrayList<>();
        byStatus.forEach((status, own) -> {
            RowKind kind = own.get(0).kind;
            long forward = own.stream()
                    .mapToLong(group -> negated ? group.negative : group.positive)
                    .sum();

            RowGroup.Effect effect = effect(kind, forward > 0, negated);
            own.forEach(group -> group.effect = effect);
            long rows = own.stream()
                    .mapToLong(group -> group.positive + group.negative)
                    .sum();
            if (rows > 0 && (effect == RowGroup.Effect.LEAVE_OUT || (kind == RowKind.RETURN && forward > 0))) {
                notes.add(rows + (rows == 1 ? " row" : " rows") + " marked " + Text.quote(status)
                        + (rows == 1 ? " was" : " were")
                        + (kind == RowKind.RETURN ? " taken off the sales" : " left out"));
            }
        });
        warnOfUnknown(groups, warn);
        long positive = groups.stream()
                .filter(group -> group.effect == RowGroup.Effect.NEGATE)
                .mapToLong(group -> group.positive)
                .sum();
        if (positive > 0) {
            warn.accept("positive quantities, of which there are " + positive
                    + ", were taken off the sales as returns; remove any that are receipts of stock.");
        }
        if (!notes.isEmpty()) {
            warn.accept(String.join(", ", notes) + "; "
                    + layout.header().flags("--ignore-column", layout.statuses())
                    + " counts them as they are written.");
        }
    }

    /**
     * A stock ledger writes a sale as a negative movement. That is safe to assume only if its rows say which are sales.
     */
    private static boolean isLedger(Collection<RowGroup> groups, Arrangement layout, Consumer<String> warn) {
        List<RowGroup> sales =
                groups.stream().filter(group -> group.kind == RowKind.SALE).toList();
        long negative = sales.stream().mapToLong(group -> group.negative).sum();
        long positive = sales.stream().mapToLong(group -> group.positive).sum();
        if (negative <= positive) {
            return false;
        }
        if (layout.statuses().stream()
                .noneMatch(column -> column.is(Role.STATUS)
                        && !Headings.key(column.heading()).endsWith("status"))) {
            throw new InvalidInputException(
                    (positive == 0 ? "no quantity is above 0, and some are below" : "most quantities are below 0")
                            + "; write sales as positive numbers, or give --negative-sales"
                            + (positive == 0 ? "." : " once any receipts of stock are removed."));
        }
        warn.accept("sales are written as negative movements of stock, so their signs were"
                + " turned; --negative-sales confirms it.");
        return true;
    }

    /** Cancelled rows of which none has a sale's sign reverse sales that other rows still hold. */
    private static RowGroup.Effect effect(RowKind kind, boolean signedAsSales, boolean negated) {
        RowGroup.Effect asWritten = negated ? RowGroup.Effect.NEGATE : RowGroup.Effect.ADD;
        return switch (kind) {
            case SALE -> asWritten;
            case RETURN -> RowGroup.Effect.TAKE_BACK;
            case CANCELLED -> signedAsSales ? RowGroup.Effect.LEAVE_OUT : asWritten;
            case NO_SALE -> RowGroup.Effect.LEAVE_OUT;
        };
    }

    private static void warnOfUnknown(Collection<RowGroup> groups, Consumer<String> warn) {
        List<String> unknown = groups.stream()
                .filter(group -> group.kind == RowKind.SALE && group.figures() > 0)
                .map(group -> group.status)
                .distinct()
                .filter(status -> !status.isEmpty() && !RowKind.isStatus(status))
                .toList();
        if (!unknown.isEmpty()) {
            warn.accept("rows with the status " + Sheets.names(unknown)
                    + " were counted as sales; remove any that are not.");
        }
    }
}
