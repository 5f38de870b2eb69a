package org.lotwise.bench.buyer.page;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.planning.Plan;
import org.lotwise.planning.ServicePrice;

/** Figures of a plan, in the words that the text and the page share. */
public final class PlanWords {
    private PlanWords() {}

    /** The unit of the cover: days, or periods if the history does not tell their length. */
    public static String coverUnit(Plan plan) {
        return plan.history().daysPerPeriod().isPresent() ? "day" : "period";
    }

    /** How long the stock lasts, in whole days or in tenths of a period; empty if it lasts for ever. */
    public static String cover(Plan plan) {
        return Double.isInfinite(plan.daysOfCover())
                ? ""
                : Text.fixed(plan.daysOfCover(), coverUnit(plan).equals("day") ? 0 : 1);
    }

    /** What a point more or less of service costs. */
    public static String of(ServicePrice price, String period) {
        Function<ServicePrice.Change, String> words =
                change -> Text.number(Math.rint(1000 * change.level()) / 10) + " % would "
                        + (change.level() > price.service().level() ? "cost " : "save ")
                        + Text.amount(Math.abs(change.cost()))
                        + (change.level() > price.service().level() ? " more a " : " a ") + period;
        return Stream.of(price.more(), price.less())
                .flatMap(Optional::stream)
                .map(words)
                .collect(Collectors.joining(", and "));
    }

    /** As in "4.20 for each unit lost". */
    public static String ofPenalty(Plan plan, double penalty) {
        return Text.amount(penalty) + " for each unit "
                + (plan.instance().rules().losesSales()
                        ? "lost"
                        : "and " + plan.history().unit() + " of backlog");
    }

    /** What ss-replan saves, if that is much. */
    public static Optional<String> ofSaving(Plan plan) {
        return plan.measures().largeSaving().stream()
                .mapToObj(share -> plan.isPlannedAgain()
                        ? "The rules that --method ss-replan prints cost " + Text.fixed(100 * share, 0)
                                + " % less. They may leave the shelf empty."
                        : "Ordering whenever stock runs low costs " + Text.fixed(100 * share, 0)
                                + " % less than keeping to these dates. Plan again every "
                                + plan.history().unit()
                                + " to get most of that, or follow the rules that --method ss-replan prints.")
                .findFirst();
    }
}
