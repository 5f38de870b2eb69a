package org.lotwise.bench.sweep.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;

/** One combination of a grid's lead times and rules. */
public record GridRules(LeadTime leadTime, Rules rules, GridCosts costs) {
    static final GridRules NONE = new GridRules(LeadTime.NONE, Rules.NONE, GridCosts.NONE);

    /** Every combination. In a list of order limits, null stands for no limit. */
    static List<GridRules> read(Field root) {
        List<List<UnaryOperator<GridRules>>> axes = axes(root);
        GridValues.checkCount("combinations of rules", GridValues.count(axes), GridFiles.MAX_INSTANCES);
        List<GridRules> all = new ArrayList<>();
        for (List<UnaryOperator<GridRules>> changes : GridValues.cross(axes)) {
            GridRules point = NONE;
            for (UnaryOperator<GridRules> change : changes) {
                point = change.apply(point);
            }
            all.add(point);
        }
        if (all.stream().noneMatch(GridRules::hasShelfLife)
                && all.stream().anyMatch(point -> point.costs.waste() > 0)) {
            throw new InvalidInputException("costs.waste is paid for units that expire, and no instance of this grid"
                    + " has a shelfLife; add shelfLife.periods, or remove costs.waste.");
        }
        // Stock that keeps is one instance, however many costs of waste the grid tries on stock that does not.
        return all.stream()
                .map(point -> point.hasShelfLife()
                        ? point
                        : new GridRules(point.leadTime, point.rules, point.costs.withoutWaste()))
                .distinct()
                .toList();
    }

    /** An instance with these rules, and with those rates. */
    Instance instance(String name, Costs rates, double opening, DemandModel demand) {
        return new Instance(name, costs.addedTo(rates), opening, demand, leadTime, rules);
    }

    /** The opening inventory of a grid that gives none: what the shelf life lists by age, or else 0. */
    double defaultOpening() {
        return rules.shelfLife().map(life -> life.openingFromAge(0)).orElse(0.0);
    }

    private boolean hasShelfLife() {
        return rules.shelfLife().isPresent();
    }

    /** For each key, the changes that its values make. Stored sweeps have their runs in this order. */
    private static List<List<UnaryOperator<GridRules>>> axes(Field root) {
        Optional<Field> orders = root.optional("orders")
                .map(field -> field.allowOnly("minimum", "maximum", "multiple", "maximumPosition"));
        return List.of(
                axis(
                        root.optional("leadTime").map(GridAlternatives::leadTimes),
                        (point, lead) -> new GridRules(lead, point.rules, point.costs)),
                rule(values(root.optional("shortage"), field -> field.choice(Shortage.class)), Rules::withShortage),
                limit(orders, "minimum", Field::number, OrderLimits::withMinimum),
                rule(
                        orders.flatMap(field -> field.optional("maximum")).map(GridAlternatives::maxima),
                        (rules, change) -> rules.withOrders(change.apply(rules.orders()))),
                limit(orders, "multiple", RulesJson::multiple, OrderLimits::withMultiple),
                limit(orders, "maximumPosition", Field::number, OrderLimits::withMaximumPosition),
                rule(
                        root.optional("shelfLife").map(GridAlternatives::shelfLives),
                        (rules, life) -> life.map(rules::withShelfLife).orElse(rules)),
                axis(
                        Optional.of(GridCosts.read(root.get("costs"))),
                        (point, costs) -> new GridRules(point.leadTime, point.rules, costs)),
                root.optional("service").map(GridRules::service).orElse(List.of(UnaryOperator.identity())),
                rule(values(root.optional("horizon"), field -> field.choice(Horizon.class)), Rules::withHorizon));
    }

    /** A grid may have targets of both kinds, and each instance has one of them. */
    private static List<UnaryOperator<GridRules>> service(Field service) {
        List<UnaryOperator<GridRules>> targets = new ArrayList<>();
        for (ServiceTarget.Measure measure : RulesJson.measures(service)) {
            targets.addAll(rule(
                    values(
                            service.optional(RulesJson.key(measure)),
                            field -> new ServiceTarget(measure, field.number(), RulesJson.window(service))),
                    Rules::withService));
        }
        return targets;
    }

    private static List<UnaryOperator<GridRules>> limit(
            Optional<Field> orders,
            String key,
            Function<Field, Double> reader,
            BiFunction<OrderLimits, Double, OrderLimits> change) {
        return rule(
                values(
                        orders.flatMap(field -> field.optional(key)),
                        field -> field.isNull() ? Optional.<Double>empty() : Optional.of(reader.apply(field))),
                (rules, limit) -> limit.map(value -> rules.withOrders(change.apply(rules.orders(), value)))
                        .orElse(rules));
    }

    private static <T> Optional<List<T>> values(Optional<Field> given, Function<Field, T> reader) {
        return given.map(field -> GridValues.of(field, reader));
    }

    private static <T> List<UnaryOperator<GridRules>> rule(
            Optional<List<T>> values, BiFunction<Rules, T, Rules> change) {
        return axis(
                values, (point, value) -> new GridRules(point.leadTime, change.apply(point.rules, value), point.costs));
    }

    private static <T> List<UnaryOperator<GridRules>> axis(
            Optional<List<T>> values, BiFunction<GridRules, T, GridRules> change) {
        return values.map(given -> given.stream()
                        .<UnaryOperator<GridRules>>map(value -> point -> change.apply(point, value))
                        .toList())
                .orElse(List.of(UnaryOperator.identity()));
    }
}
