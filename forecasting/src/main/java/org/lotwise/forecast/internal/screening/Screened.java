package org.lotwise.forecast.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.season.SeasonalFactors;
import org.lotwise.forecast.internal.season.Seasons;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.sales.History;

/** An item's history as the models see it: its demand, and the factors and steps that were found in it. */
public final class Screened {
    public static final int LEAST_PERIODS = 4;

    /** If more than this share of the periods are below 0, that is normal for the item, and all are kept. */
    private static final double MOST_NEGATIVE = 0.25;

    /** A period is out of season if its yearly factor is below this. */
    private static final double OFF_SEASON = 0.3;

    private static final int RECENT = 104;

    private final Sales sales;
    private final Seasons seasons;
    private final boolean discontinued;
    private final Optional<double[]> yearly;
    private final List<EventEffect> effects;
    private final double[] eventFactors;
    private final BitSet steps;

    /**
     * @param keepsAll whether only what the user marks is set aside
     * @param elsewhere an event's effect on other items
     * @param othersSellOften whether those sell in most periods
     */
    public Screened(
            History history,
            Seasons seasons,
            int horizon,
            boolean keepsAll,
            Function<String, Optional<EventEffect>> elsewhere,
            BooleanSupplier othersSellOften) {
        this.seasons = seasons;
        sales = new Sales(history, horizon);
        SoldOutPeriods soldOut = new SoldOutPeriods(sales);
        EventPeriods events = new EventPeriods(sales);
        discontinued = !keepsAll && screen(sales, seasons, othersSellOften);
        double[] factors = briefFactors();
        yearly = seasons.year().isEmpty()
                ? Optional.empty()
                : SeasonalFactors.of(Robust.divided(sales.values, factors), seasons.year());
        yearly.ifPresent(year -> Arrays.setAll(factors, t -> factors[t] * year[t]));
        effects = events.estimate(factors, elsewhere);
        eventFactors = events.factors(effects);
        Arrays.setAll(factors, t -> factors[t] * Math.max(SeasonalFactors.LEAST, eventFactors[t]));
        soldOut.estimateDemand(factors);
        steps = keepsAll || discontinued ? new BitSet() : Steps.of(Robust.divided(inSeason(), factors), sales.whole);
    }

    /** The demand by period; NaN where it is set aside. The array is not to be changed. */
    public double[] demand() {
        return sales.values;
    }

    /**
     * The demand without its off-season, whose few sales say little about the level, and much about when the season
     * began.
     */
    public double[] inSeason() {
        double[] kept = sales.values.clone();
        Arrays.setAll(kept, t -> isOffSeason(t) ? Double.NaN : kept[t]);
        return Robust.present(kept).length < LEAST_PERIODS ? sales.values : kept;
    }

    public boolean isOffSeason(int period) {
        return yearly.isPresent() && yearly.get()[period] < OFF_SEASON;
    }

    /** Whether it has been on sale for two of its longest season. */
    public boolean hasTwoSeasons() {

        return seasons.longest()
                .filter(cycle -> sales.values.length - launch() >= 2L * cycle.periods())
                .isPresent();
    }

    /** The number of periods before it first went on sale. */
    public int launch() {
        return sales.reasons.entrySet().stream()
                .filter(period -> period.getValue() == Reason.BEFORE_LAUNCH)
                .mapToInt(period -> period.getKey() + 1)
                .max()
                .orElse(0);
    }

    public History history() {
        return sales.history;
    }

    public Seasons seasons() {
        return seasons;
    }

    public int horizon() {
        return sales.periods - sales.values.length;
    }

    public boolean isDiscontinued() {
        return discontinued;
    }

    /** Whether it went on sale too lately for a model to be fitted. */
    public boolean isNew() {
        return launch() > 0
                && Arrays.stream(sales.values).filter(sold -> sold > 0).count() < LEAST_PERIODS;
    }

    /** The share of its recent periods that sold anything, of those that are not set aside. */
    public double shareSold() {
        return Arrays.stream(Robust.latest(sales.values, RECENT))
                .map(sold -> sold > 0 ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Whether it sells in small whole numbers, or in whole numbers now and then. */
    public boolean isSlow() {
        return SlowItems.isSlow(sales);
    }

    /** Whether its demand is in whole numbers that a count model takes. */
    public boolean isCounts() {
        return SlowItems.isCounts(sales);
    }

    /** Its demand, divided by the factors of its events. */
    public double[] withoutEvents() {
        double[] factors = Arrays.stream(eventFactors)
                .map(factor -> Math.max(SeasonalFactors.LEAST, factor))
                .toArray();
        return Robust.divided(sales.values, factors);
    }

    /** The factors of its own long season, for the history and the periods to come, if it has one. */
    public Optional<double[]> yearlyFactors() {
        return yearly;
    }

    public List<EventEffect> effects() {
        return effects;
    }

    /** What events and closed days multiply a period's demand by. It may be 0. */
    public double knownFactor(int period) {
        return sales.closed.get(period) ? 0 : eventFactors[period];
    }

    /** The periods at which the level starts afresh. */
    public BitSet steps() {
        return steps;
    }

    /** Why each period was set aside, by its index. */
    public NavigableMap<Integer, Reason> setAside() {
        return Collections.unmodifiableNavigableMap(sales.reasons);
    }

    /** Hands over what was assumed for those reasons, in sentences for the user. */
    public void report(Set<Reason> reasons, Consumer<String> warn) {
        sales.notes.forEach((sentence, reason) -> {
            if (reasons.contains(reason)) {
                warn.accept(sentence);
            }
        });
    }

    /**
     * For a model that takes no gaps: the history from its launch, with the periods that were set aside for those
     * reasons at the mean of their neighbours.
     */
    public History filled(Set<Reason> reasons) {
        History history = sales.history;
        List<Double> filled = new ArrayList<>(history.sales());

        sales.reasons.forEach((period, reason) -> {
            if (reasons.contains(reason)) {
                double known = sales.values[period];
                filled.set(period, Double.isNaN(known) ? Robust.meanAround(sales.values, period, 1) : known);
            }
        });
        return new History(filled, history.interpolated(), history.labels(), history.season(), history.unit())
                .from(launch());
    }

    /** Rough factors of the brief season. Medians say little about small counts, so those take the mean ratios. */
    public double[] briefFactors() {
        return isSlow()
                ? seasons.brief()
                        .flatMap(cycle -> SeasonalFactors.of(sales.values, List.of(cycle)))
                        .orElseGet(() -> Robust.ones(sales.periods))
                : seasons.medianFactors(sales.values, sales.periods);
    }

    /** Says whether the item is discontinued. */
    private static boolean screen(Sales sales, Seasons seasons, BooleanSupplier othersSellOften) {
        int[] negative = IntStream.range(0, sales.values.length)
                .filter(t -> sales.values[t] < 0)
                .toArray();
        int present = Robust.present(sales.values).length;
        if (negative.length > 0 && negative.length <= MOST_NEGATIVE * present) {
            sales.setAside(negative, Reason.NEGATIVE);
            sales.note(
                    Reason.NEGATIVE,
                    "the sales of " + sales.name(negative) + " are below 0. That is taken for returns or a"
                            + " correction of stock, and set aside; --keep-all keeps them.");
        }
        if (FewSales.screen(sales, othersSellOften)) {
            return true;
        }
        boolean daily = sales.history.unit().equals("day");
        if (daily && seasons.brief().isPresent()) {
            ClosedDays.screen(sales, seasons.brief().get().periods());
        }
        boolean discontinued =
                ZeroRuns.screen(sales, daily && seasons.year().isEmpty() ? Optional.empty() : seasons.longest());
        if (!discontinued) {
            boolean slow = sales.whole && Robust.median(sales.values) <= SlowItems.FEW;
            double[] factors = slow ? Robust.ones(sales.periods) : seasons.medianFactors(sales.values, sales.periods);
            Outliers.screen(sales, factors, seasons.longest(), slow);
        }
        return discontinued;
    }
}
