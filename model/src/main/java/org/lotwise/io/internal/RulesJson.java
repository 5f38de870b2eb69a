package org.lotwise.io.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;

/** Reads the rules of an instance file. */
public final class RulesJson {
    private RulesJson() {}

    /** From the file's top level. */
    public static Rules read(Field root) {
        return new Rules(
                root.optional("shortage")
                        .map(field -> field.choice(Shortage.class))
                        .orElse(Shortage.BACKLOG),
                root.optional("orders").map(RulesJson::orders).orElse(OrderLimits.NONE),
                root.optional("service").map(RulesJson::service),
                root.optional("horizon")
                        .map(field -> field.choice(Horizon.class))
                        .orElse(Horizon.FINITE),
                root.optional("shelfLife").map(RulesJson::shelfLife));
    }

    public static ShelfLife shelfLife(Field life) {
        life.allowOnly("periods", "issue", "opening");
        return ShelfLife.of(life.get("periods").wholeNumber(1, Checks.MAX_PERIODS))
                .withIssue(life.optional("issue")
                        .map(field -> field.choice(ShelfLife.Issue.class))
                        .orElse(ShelfLife.Issue.OLDEST_FIRST))
                .withOpening(life.optional("opening")
                        .map(field -> field.numbers("entry"))
                        .orElse(new double[0]));
    }

    /** A whole number, or an object with values and their chances. Nothing is on order. */
    public static LeadTime leadTime(Field lead) {
        if (!lead.json().isObject()) {
            return LeadTime.of(lead.wholeNumber(0, Checks.MAX_PERIODS));
        }
        lead.allowOnly("values", "chances", "inOrder");
        int[] values = lead.get("values").list("entry").stream()
                .mapToInt(value -> value.wholeNumber(1, Checks.MAX_PERIODS))
                .toArray();
        return LeadTime.uncertain(values, lead.get("chances").numbers("entry"))
                .withInOrder(lead.optional("inOrder").map(Field::truth).orElse(false));
    }

    public static List<PriceBreak> priceBreaks(Field breaks) {
        return breaks.list("break").stream()
                .map(entry -> new PriceBreak(
                        entry.allowOnly("from", "unit").get("from").number(),
                        entry.get("unit").number()))
                .toList();
    }

    /** A list by period, in which null sets no limit. */
    public static double[] maximumByPeriod(Field list) {
        double[] maxima = list.list("period").stream()
                .mapToDouble(entry -> entry.isNull() ? Double.POSITIVE_INFINITY : entry.number())
                .toArray();
        if (Arrays.stream(maxima).allMatch(maximum -> maximum == 0)) {
            throw new InvalidInputException(
                    list.name() + " leaves no period open; give some period a quantity above 0, or null for no limit.");
        }
        return maxima;
    }

    /** The measures that the block {@code service} has a key for; at least one. */
    public static List<ServiceTarget.Measure> measures(Field service) {
        List<ServiceTarget.Measure> measures = List.of(ServiceTarget.Measure.values());
        service.allowOnly("noStockOut", "fillRate", "window");
        List<ServiceTarget.Measure> given = measures.stream()
                .filter(measure -> service.optional(key(measure)).isPresent())
                .toList();
        if (given.isEmpty()) {
            throw new InvalidInputException("service has no target; give service.noStockOut or service.fillRate.");
        }
        return given;
    }

    /** Within the block {@code service}. */
    public static String key(ServiceTarget.Measure measure) {
        return measure.rule().key().substring("service.".length());
    }

    /** From the block {@code service}. */
    public static ServiceTarget.Window window(Field service) {
        return service.optional("window")
                .map(field -> field.choice(ServiceTarget.Window.class))
                .orElse(ServiceTarget.Window.EACH_CYCLE);
    }

    /** Writes the block {@code service} at a file's top level. */
    public static void put(ObjectNode root, ServiceTarget target) {
        ObjectNode service = root.putObject("service").put(key(target.measure()), target.level());
        if (target.window() != ServiceTarget.Window.EACH_CYCLE) {
            service.put("window", Text.label(target.window()));
        }
    }

    private static ServiceTarget service(Field service) {
        List<ServiceTarget.Measure> given = measures(service);
        if (given.size() > 1) {
            throw new InvalidInputException(
                    "service.noStockOut and service.fillRate are both given; keep one of the two.");
        }
        ServiceTarget.Measure measure = given.get(0);
        return new ServiceTarget(measure, service.get(key(measure)).number(), window(service));
    }

    private static OrderLimits orders(Field orders) {
        orders.allowOnly("minimum", "maximum", "multiple", "maximumPosition");
        OrderLimits limits = new OrderLimits(
                        orders.optional("minimum").map(Field::number).orElse(0.0),
                        orders.optional("maximum")
                                .filter(field -> !field.isList())
                                .map(Field::number)
                                .orElse(Double.POSITIVE_INFINITY),
                        orders.optional("multiple").map(RulesJson::multiple).orElse(0.0))
                .withMaximumPosition(
                        orders.optional("maximumPosition").map(Field::number).orElse(Double.POSITIVE_INFINITY));
        return orders.optional("maximum")
                .filter(Field::isList)
                .map(list -> limits.withMaximumByPeriod(maximumByPeriod(list)))
                .orElse(limits);
    }

    /** A file says "no pack" by leaving the key out, so a 0 there is a mistake. */
    public static double multiple(Field field) {
        if (field.number() <= 0) {
            throw new InvalidInputException(field.name() + " is " + Text.number(field.number())
                    + "; give the size of a pack, above 0, or leave it out.");
        }
        return field.number();
    }
}
