package org.lotwise.bench.sweep.store;

import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lotwise.bench.Gap;
import org.lotwise.bench.sweep.grid.GridDemand;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.bench.sweep.grid.GridRules;
import org.lotwise.bench.sweep.grid.RuleLabels;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.Sdp;

/** One run of one method on one instance, as a line of runs.csv holds it. A value that is not known is empty. */
public final class Row {
    private final Map<Column, String> cells = new EnumMap<>(Column.class);

    /** What names the run, before it takes place. */
    public static Row of(GridPoint point, Manifest.Entry variant) {
        Row row = new Row().name(point, variant);
        return row.set(Column.BACKEND, row.setting("backend"));
    }

    Row name(GridPoint point, Manifest.Entry variant) {
        GridDemand demand = point.shape().kind();
        set(Column.INSTANCE, point.name())
                .set(Column.METHOD, variant.method())
                .set(Column.VARIANT, variant.label())
                .set(Column.SETTINGS, variant.settings())
                .set(Column.PATTERN, point.shape().pattern())
                .set(Column.PERIODS, point.shape().means().size())
                .set(Column.FIXED, point.fixed())
                .set(Column.UNIT, point.unit())
                .set(Column.HOLDING, point.holding())
                .set(Column.PENALTY, point.penalty())
                .set(Column.OPENING_INVENTORY, point.opening())
                .set(Column.DEMAND, demand.label())
                .set(Column.CV, demand.cv());
        demand.correlation()
                .ifPresent(value ->
                        set(Column.CORRELATION, Text.label(value.type())).set(Column.RHO, value.rho()));
        return name(point.rules()).nameStockAndSupply(point.rules());
    }

    /** A limit that is not there is empty. */
    private Row name(GridRules given) {
        Rules rules = given.rules();
        OrderLimits orders = rules.orders();
        return set(Column.LEAD_TIME, given.leadTime().periods())
                .set(Column.SHORTAGE, Text.label(rules.shortage()))
                .set(Column.MINIMUM_ORDER, orders.minimum() > 0 ? orders.minimum() : Double.NaN)
                .set(Column.MAXIMUM_ORDER, orders.maximum())
                .set(Column.ORDER_MULTIPLE, orders.multiple() > 0 ? orders.multiple() : Double.NaN)
                .set(Column.DISCOUNT, given.costs().discount())
                .set(Column.SALVAGE, given.costs().salvage())
                .set(Column.REVIEW, given.costs().review())
                .set(Column.HORIZON, Text.label(rules.horizon()))
                .set(
                        Column.SERVICE,
                        rules.service()
                                .map(target -> RulesJson.key(target.measure()))
                                .orElse(""))
                .set(
                        Column.SERVICE_TARGET,
                        rules.service().map(ServiceTarget::level).orElse(Double.NaN));
    }

    private Row nameStockAndSupply(GridRules given) {
        LeadTime lead = given.leadTime();
        OrderLimits orders = given.rules().orders();
        given.rules()
                .shelfLife()
                .ifPresent(life -> set(Column.SHELF_LIFE, life.periods())
                        .set(Column.ISSUE, Text.label(life.issue()))
                        .set(Column.OPENING_BY_AGE, RuleLabels.openingByAge(life))
                        .set(Column.UNIT_WASTE_COST, given.costs().waste()));
        return set(Column.LEAD_TIME_CHANCES, RuleLabels.chances(lead))
                .set(Column.IN_ORDER, lead.isUncertain() ? Boolean.toString(lead.inOrder()) : "")
                .set(Column.MAXIMUM_BY_PERIOD, RuleLabels.maximumByPeriod(orders))
                .set(Column.MAXIMUM_POSITION, orders.maximumPosition())
                .set(Column.PRICE_BREAKS, RuleLabels.priceBreaks(given.costs().priceBreaks()));
    }

    /** Reads a line that {@link #line} wrote. */
    public static Row parse(String line) {
        Iterator<String> values = CsvLine.parse(line).orElseThrow().iterator();
        Row row = new Row();
        Stream.of(Column.values()).forEach(column -> row.set(column, values.next()));
        return row;
    }

    /**
     * One sentence for all the runs that gave a policy with a remark. The supplier gives their rows afresh each time.
     */
    public static Optional<String> warning(Supplier<Stream<Row>> rows) {
        Predicate<Row> remarked =
                row -> row.status().gavePolicy() && !row.get(Column.MESSAGE).isEmpty();
        return rows.get()
                .filter(remarked)
                .findFirst()
                .map(first -> rows.get().filter(remarked).count() + " of the runs have a remark. The first is "
                        + first.runName() + ": " + first.get(Column.MESSAGE));
    }

    /**
     * Fills in the columns that follow from others, which an older file lacks. The gap that reports use is the most
     * precise of the estimates: controlled, paired or plain.
     */
    public Row withDerivedColumns() {
        double least = number(Column.OPTIMAL_COST);
        // The SDP allows a tiny error besides its tolerance, for the sake of costs near 0.
        boolean rough = number(Column.OPTIMAL_ERROR) > Sdp.DEFAULT_TOLERANCE * Math.abs(least) + 1e-5;
        if (!Double.isNaN(least) && (rough || get(Column.OPTIMUM).isEmpty())) {
            set(Column.OPTIMUM, Text.label(rough ? OptimumKind.ROUGH : OptimumKind.EXACT));
        }
        double controlled = number(Column.CONTROLLED_GAP_HALF_WIDTH);
        if (!Double.isNaN(controlled) && !(controlled > number(Column.PAIRED_HALF_WIDTH))) {
            return reporting(get(Column.CONTROLLED_GAP_PERCENT), get(Column.CONTROLLED_GAP_HALF_WIDTH));
        }
        return get(Column.PAIRED_GAP_PERCENT).isEmpty()
                ? reporting(get(Column.GAP_PERCENT), "")
                        .set(Column.REPORTED_GAP_HALF_WIDTH, Gap.points(number(Column.HALF_WIDTH), least))
                : reporting(get(Column.PAIRED_GAP_PERCENT), get(Column.PAIRED_HALF_WIDTH));
    }

    private Row reporting(String gap, String halfWidth) {
        return set(Column.REPORTED_GAP_PERCENT, gap).set(Column.REPORTED_GAP_HALF_WIDTH, halfWidth);
    }

    /** The run's variant and instance, for a message. */
    public String runName() {
        return get(Column.VARIANT) + " on " + get(Column.INSTANCE);
    }

    public String get(Column column) {
        return cells.getOrDefault(column, "");
    }

    /** NaN if the cell is empty. */
    public double number(Column column) {
        return get(column).isEmpty() ? Double.NaN : Double.parseDouble(get(column));
    }

    public RunStatus status() {
        return Text.choice("status", get(Column.STATUS), RunStatus.class);
    }

    /** The value that the method was given; empty if it has no such option. */
    public String setting(String option) {
        return Stream.of(get(Column.SETTINGS).split(" ", -1))
                .filter(word -> word.startsWith(option + "="))
                .map(word -> word.substring(option.length() + 1))
                .findFirst()
                .orElse("");
    }

    public List<String> cells() {
        return Stream.of(Column.values()).map(this::get).toList();
    }

    public String line() {
        return CsvLine.format(cells());
    }

    public Row set(Column column, String text) {
        cells.put(column, text);
        return this;
    }

    public Row set(Column column, double value) {
        return set(column, Double.isFinite(value) ? Text.number(value) : "");
    }

    public Row set(Column column, OptionalDouble value) {
        return set(column, value.orElse(Double.NaN));
    }

    public Row set(Failure failure) {
        return set(Column.STATUS, Text.label(failure.status())).set(Column.MESSAGE, failure.message());
    }

    /** Adds a sentence to the message, unless the message has it already. */
    public Row addMessage(String sentence) {
        String message = get(Column.MESSAGE);
        return set(Column.MESSAGE, (message.contains(sentence) ? message : message + " " + sentence).strip());
    }

    public Row setAll(Row other) {
        cells.putAll(other.cells);
        return this;
    }

    public Row copy() {
        return new Row().setAll(this);
    }
}
