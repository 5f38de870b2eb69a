package org.lotwise.bench.cli.flags;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.plan.PlanSettings;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import picocli.CommandLine.Option;

/** The costs, the lead time, the rules and the opening stock, for the commands that start from a history. */
public final class CostFlags {
    @Option(names = "--fixed", order = -8, required = true, paramLabel = "K", description = "The cost of an order.")
    private String fixed = "";

    @Option(
            names = "--holding",
            order = -7,
            required = true,
            paramLabel = "H",
            description = "The cost of a unit in stock, for each period.")
    private String holding = "";

    @Option(
            names = "--penalty",
            order = -6,
            required = true,
            paramLabel = "B",
            description = "The cost of a unit of backlog, for each period.")
    private String penalty = "";

    @Option(names = "--unit", order = -5, paramLabel = "C", description = "The cost of a unit ordered (default 0).")
    private String unit = "0";

    @Option(
            names = "--stock",
            order = -4,
            paramLabel = "N",
            description = "Stock on hand, negative for a backlog (default 0).")
    private @Nullable String stock;

    @Option(
            names = "--lead-time",
            order = -3,
            paramLabel = "L",
            description = "Periods that an order takes (default 0).")
    private long leadTime;

    @Option(
            names = "--on-order",
            order = -2,
            paramLabel = "Q1,Q2,...",
            description = "What arrives at the start of each of the first L periods.")
    private @Nullable String onOrder;

    @Option(
            names = "--lost-sales",
            order = 11,
            description = "Demand that finds no stock is lost, and pays the penalty once.")
    private boolean losesSales;

    @Option(names = "--minimum-order", order = 12, paramLabel = "Q", description = "The smallest order.")
    private String minimum = "0";

    @Option(names = "--maximum-order", order = 13, paramLabel = "Q", description = "The largest order.")
    private @Nullable String maximum;

    @Option(names = "--pack", order = 14, paramLabel = "Q", description = "Orders are whole packs of this size.")
    private @Nullable String pack;

    public PlanSettings setting(int horizon) {
        int lead = Checks.between("--lead-time", leadTime, 0, Checks.MAX_PERIODS);
        if (lead >= horizon) {
            throw new InvalidInputException("--lead-time is " + lead
                    + ", so no order could arrive within the horizon of " + horizon + "; give a longer --horizon.");
        }
        return new PlanSettings(
                horizon,
                amount("--fixed", fixed),
                amount("--unit", unit),
                amount("--holding", holding),
                amount("--penalty", penalty),
                lead,
                rules());
    }

    private Rules rules() {
        double least = amount("--minimum-order", minimum);
        double most = maximum == null ? Double.POSITIVE_INFINITY : positive("--maximum-order", maximum);
        double multiple = pack == null ? 0 : positive("--pack", pack);
        if (Math.max(least, multiple == 0 ? 0 : multiple * Math.max(1, Math.ceil(least / multiple - 1e-9)))
                > most * (1 + 1e-9)) {
            throw new InvalidInputException("--maximum-order is " + Text.number(most)
                    + ", below the smallest order that --minimum-order and --pack allow; raise it.");
        }
        return Rules.NONE
                .withShortage(losesSales ? Shortage.LOST : Shortage.BACKLOG)
                .withOrders(new OrderLimits(least, most, multiple));
    }

    private static double positive(String flag, String text) {
        double value = amount(flag, text);
        if (value == 0) {
            throw new InvalidInputException(flag + " is 0; give a quantity above 0, or leave it out.");
        }
        return value;
    }

    public boolean givesOpening() {
        return stock != null || onOrder != null;
    }

    public double stock() {
        return stock == null ? 0 : Checks.finite("--stock", Text.parseNumber("--stock", stock));
    }

    public Optional<List<Double>> onOrder() {
        Optional<List<Double>> due = Optional.ofNullable(onOrder)
                .map(text -> Stream.of(text.split(",", -1))
                        .map(word -> amount("--on-order", word))
                        .toList());
        if (due.isPresent() && due.get().size() > leadTime) {
            throw new InvalidInputException("--on-order has more entries than the " + leadTime
                    + " periods of --lead-time; give a longer" + " lead time, or add what has arrived to --stock.");
        }
        return due;
    }

    private static double amount(String flag, String text) {
        return Checks.nonNegative(flag, Text.parseNumber(flag, text));
    }
}
