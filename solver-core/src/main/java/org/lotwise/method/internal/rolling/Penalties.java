package org.lotwise.method.internal.rolling;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.service.Calibration;
import org.lotwise.problem.ServiceTarget;

/**
 * The penalty to plan with, found in the {@link SteadyState}. Each is the logarithm of its ratio to the holding cost.
 *
 * <p>An object keeps its answers, so the like items of a shop share them. An answer depends on its question alone, so
 * sharing changes no result. It may be used by several threads.
 */
public final class Penalties {
    private static final double LEAST = -14;
    private static final double MOST = 14;
    private static final double RESOLUTION = 0.04;

    /** Service has passed its target by a step if the shortage is below this share of the one allowed. */
    private static final double STEP = 0.9;

    /**
     * Under lost sales, the penalties that are tried are so far apart, and so many steps below and above the stated
     * one.
     */
    private static final double SPACING = 0.4;

    private static final int STEPS_DOWN = 10;
    private static final int STEPS_UP = 3;

    /** Costs that differ by less than this share do so by rounding. */
    private static final double SAME_COST = 1e-6;

    private final Map<Question, Answer> answers = new ConcurrentHashMap<>();
    private final Map<Question, List<Optional<Double>>> prices = new ConcurrentHashMap<>();

    /** A target, or else a stated penalty. */
    record Question(StationaryItem item, Optional<ServiceTarget> target, double stated) {}

    /** The outcome is empty if the largest order cannot keep up with demand. */
    record Answer(double logPenalty, Optional<SteadyState.Outcome> outcome) {}

    static Question forTarget(StationaryItem item, ServiceTarget target) {
        return new Question(item, Optional.of(target.withWindow(ServiceTarget.Window.OVERALL)), 0);
    }

    /** The ratio is that of the penalty to the holding cost. It is rounded, like the item's own figures. */
    static Question forPenalty(StationaryItem item, double ratio) {
        return new Question(
                item, Optional.empty(), Math.rint(10 * Math.max(LEAST, Math.min(MOST, Math.log(ratio)))) / 10);
    }

    /** The least penalty that meets the target; or the one whose plans cost least under the stated penalty. */
    Answer of(Question question) {
        return answers.computeIfAbsent(question, key -> {
            double odds = question.target()
                    .map(target -> Math.log(target.level() / (1 - target.level())))
                    .orElse(0.0);
            if (!question.item().hasSteadyState()) {
                return new Answer(question.stated() + odds, Optional.empty());
            }
            SteadyState steady = new SteadyState(question.item(), question.target());
            double found = question.target()
                    .map(target -> meeting(steady, target, odds + guess(question.item(), target)))
                    .orElseGet(() -> cheapest(steady, question));
            return new Answer(found, Optional.of(steady.at(found)));
        });
    }

    /**
     * By how much the cost of orders and holding changes at each of some other levels of service. Between two policies
     * it is interpolated, as if each were followed for a share of the time. A level that no penalty gives is empty.
     */
    List<Optional<Double>> costChanges(
            Question question, ServiceTarget.Measure measure, double from, double... others) {
        return prices.computeIfAbsent(question, key -> {
            SteadyState steady = new SteadyState(question.item(), question.target());
            Answer answer = of(question);
            NavigableMap<Double, SteadyState.Outcome> known =
                    new TreeMap<>(Map.of(answer.logPenalty(), answer.outcome().orElseThrow()));
            List<Optional<Double>> costs = Arrays.stream(others)
                    .mapToObj(level -> costAt(steady, known, measure, level))
                    .toList();
            Optional<Double> own = costAt(steady, known, measure, from);
            return costs.stream()
                    .map(found -> own.flatMap(
                            cost -> found.map(other -> Math.abs(other - cost) < SAME_COST * cost ? 0 : other - cost)))
                    .toList();
        });
    }

    /**
     * A target of a chance α takes a penalty of α / (1 − α). A fill rate takes less, the steadier demand is in a lot.
     */
    private static double guess(StationaryItem item, ServiceTarget target) {
        DemandLaw law = item.law();
        return target.measure() == ServiceTarget.Measure.NO_STOCK_OUT
                ? 0
                : Math.min(2, Math.log(law.sd() / law.mean() * Math.sqrt(item.lead() + 1.0) / 2 + 0.15));
    }

    /**
     * In whole units, a range of penalties gives one policy. The least of them would give a lower one to an item that
     * differs only a little, so the middle of the range is taken.
     */
    private static double meeting(SteadyState steady, ServiceTarget target, double start) {
        DoubleUnaryOperator service = logPenalty -> steady.at(logPenalty).level(target.measure());
        Calibration calibration = new Calibration(LEAST, MOST, 1, RESOLUTION);
        double least = calibration.least(service, target.level(), start).value();
        double shortage = 1 - service.applyAsDouble(least);
        if (shortage > STEP * (1 - target.level()) || shortage == 0) {
            return least;
        }
        Calibration.Result next =
                new Calibration(least, MOST, 1, 4 * RESOLUTION).least(service, 1 - STEP * shortage, least);
        double middle = (least + next.value()) / 2;
        return next.meets() && service.applyAsDouble(middle) >= target.level() ? middle : least;
    }

    /**
     * With a lead time the recursion overstates the risk of a lost sale, since it lets one shortage lead to the next.
     * So the search walks from the stated penalty, each way, until the true cost rises.
     */
    private static double cheapest(SteadyState steady, Question question) {
        StationaryItem item = question.item();
        if (!item.rules().losesSales() || item.lead() == 0) {
            return question.stated();
        }
        IntToDoubleFunction cost = steps -> {
            SteadyState.Outcome found = steady.at(question.stated() + SPACING * steps);
            return found.cost() + Math.exp(question.stated()) * item.mean() * (1 - found.fillRate());
        };
        int low = 0;
        int high = 0;
        while (low > -STEPS_DOWN && cost.applyAsDouble(low - 1) <= cost.applyAsDouble(low)) {
            high = cost.applyAsDouble(low - 1) < cost.applyAsDouble(low) ? low - 1 : high;
            low--;
        }
        while (high >= 0 && high < STEPS_UP && cost.applyAsDouble(high + 1) <= cost.applyAsDouble(high)) {
            low = cost.applyAsDouble(high + 1) < cost.applyAsDouble(high) ? high + 1 : low;
            high++;
        }
        // All from the low step to the high one cost the same. If that includes the stated penalty, it stands.
        return question.stated() + (low <= 0 && high >= 0 ? 0 : SPACING * (low + high) / 2);
    }

    /**
     * Adds penalties to the known ones until two neighbours enclose the level, and interpolates between their costs.
     * Where the rule on empty shelves gives more service than the level even at the least penalty, that penalty's cost
     * counts.
     */
    private static Optional<Double> costAt(
            SteadyState steady,
            NavigableMap<Double, SteadyState.Outcome> known,
            ServiceTarget.Measure measure,
            double level) {
        for (double growth = 1; ; growth *= 2) {
            SteadyState.Outcome lowest = known.firstEntry().getValue();
            SteadyState.Outcome highest = known.lastEntry().getValue();
            boolean down = lowest.level(measure) > level;
            if (!down && highest.level(measure) >= level) {
                return Optional.of(interpolated(known.values(), measure, level));
            }
            double end = down ? known.firstKey() : known.lastKey();
            if (down ? end <= LEAST : end >= MOST) {
                return Optional.of(lowest.cost()).filter(cost -> down);
            }
            double shortage = Math.max(1e-6, 1 - (down ? lowest : highest).level(measure));
            double step = growth * Math.max(0.3, 1.2 * Math.abs(Math.log((1 - level) / shortage)));
            known.computeIfAbsent(down ? end - step : end + step, steady::at);
        }
    }

    /** The outcomes are in the order of their penalties, and the last reaches the level. */
    private static double interpolated(
            Collection<SteadyState.Outcome> outcomes, ServiceTarget.Measure measure, double level) {
        Iterator<SteadyState.Outcome> rising = outcomes.iterator();
        SteadyState.Outcome below = rising.next();
        SteadyState.Outcome above = below;
        while (above.level(measure) < level) {
            below = above;
            above = rising.next();
        }
        double rise = above.level(measure) - below.level(measure);
        return rise == 0
                ? above.cost()
                : below.cost() + (level - below.level(measure)) / rise * (above.cost() - below.cost());
    }
}
