package org.lotwise.method.internal.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Forecaster;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Undiscounted;

/**
 * An instance as a model of cycles sees it: costs, and the law against which a review's level meets each period. Its
 * periods, costs and stock are those of an {@link OrderView}. It has no discount and no salvage value: see
 * {@link Undiscounted}. A shelf life, an uncertain lead time and price breaks are added to a {@link NominalInstance}.
 */
public final class CycleProblem {
    /** No best level lies this many standard deviations below mean demand, unless ordering never pays. */
    private static final double DEPTH = 10;

    private final Costs costs;
    private final double openingInventory;
    private final Laws laws;
    private final Kind kind;
    private final Lead lead;
    private final Rules rules;
    private final Additions additions;

    /** The lead time, and the cost of the periods within it: in full, and of holding alone. */
    public record Lead(int periods, double cost, double holding) {}

    @FunctionalInterface
    private interface Laws {
        DemandLaw of(int first, int last);
    }

    private enum Kind {
        LEVELS,
        LEVELS_FROM_THE_START,
        QUANTITIES
    }

    /** What the instance's rules add to the costs of cycles. A part is null where it would add nothing. */
    private record Additions(
            @Nullable LostSalesRates lostSales,
            @Nullable SupplyTerms supply,
            @Nullable UncertainLead lead,
            @Nullable ExpiryCosts expiry) {
        static final Additions NONE = new Additions(null, null, null, null);
    }

    private CycleProblem(
            Costs costs, double openingInventory, Laws laws, Kind kind, Lead lead, Rules rules, Additions additions) {
        this.rules = rules;
        this.additions = additions;
        this.lead = lead;
        this.costs = costs;
        this.openingInventory = openingInventory;
        this.laws = laws;
        this.kind = kind;
    }

    private static CycleProblem of(Instance nominal, Instance real, Laws laws, Kind kind) {
        OrderView view = new OrderView(nominal);
        UncertainLead uncertain = real.leadTime().isUncertain() ? new UncertainLead(nominal, real.leadTime()) : null;
        Costs costs = uncertain == null ? view.costs() : uncertain.expected(view.costs());
        ExpiryCosts expiry = Stock.perishes(real) ? new ExpiryCosts(real, costs) : null;
        return new CycleProblem(
                costs,
                view.openingPosition() - (expiry == null ? 0 : expiry.openingWaste()),
                laws,
                kind,
                new Lead(
                        view.lead(),
                        view.leadCost() + (uncertain == null ? 0 : uncertain.costOfLateStart()),
                        view.leadHolding()),
                nominal.rules(),
                new Additions(
                        real.rules().losesSales() ? new LostSalesRates(costs) : null,
                        new SupplyTerms(real),
                        uncertain,
                        expiry));
    }

    /** (R,S): a review sees the stock, so its level meets only the demand from then on. */
    public static CycleProblem ofLevels(Instance instance) {
        return ofLevels(instance, instance);
    }

    /** As {@link #ofLevels(Instance)}, for a real instance and its {@link NominalInstance}. */
    public static CycleProblem ofLevels(Instance nominal, Instance real) {
        return of(nominal, real, nominal.demand()::total, Kind.LEVELS);
    }

    /** A review sees past demand as well. */
    public static CycleProblem ofLevels(Instance instance, Forecaster forecaster) {
        return of(instance, instance, forecaster::ahead, Kind.LEVELS);
    }

    /** (R,Q): an order sees nothing, so all that has been bought meets all demand from period 1. */
    public static CycleProblem ofQuantities(Instance instance) {
        return ofQuantities(instance, instance);
    }

    /** As {@link #ofQuantities(Instance)}, for a real instance and its {@link NominalInstance}. */
    public static CycleProblem ofQuantities(Instance nominal, Instance real) {
        return of(nominal, real, nominal.demand()::total, Kind.QUANTITIES);
    }

    /** The periods from the given one on, renumbered, with a review in the first and no stock to limit its level. */
    public CycleProblem orderingIn(int period) {
        Laws later = (first, last) -> laws.of(first + period - 1, last + period - 1);
        Costs rest = costs.after(period - 1);
        double lowest = 0;
        for (int first = 1; first <= rest.periods(); first++) {
            double before = first == 1 ? 0 : later.of(1, first - 1).mean();
            for (int last = first; last <= rest.periods(); last++) {
                DemandLaw law = later.of(first, last + lead.periods());
                lowest = Math.min(lowest, before + law.mean() - DEPTH * law.sd());
            }
        }
        return new CycleProblem(
                rest,
                lowest,
                later,
                Kind.LEVELS_FROM_THE_START,
                new Lead(lead.periods(), 0, 0),
                Rules.NONE,
                Additions.NONE);
    }

    public CycleProblem withUnitCosts(double[] unit) {
        Costs changed = costs.withRates(costs::fixed, period -> unit[period - 1], costs::holding, costs::penalty);
        return new CycleProblem(changed, openingInventory, laws, kind, lead, rules, additions);
    }

    /**
     * The problem with unit costs lowered until buying early or late no longer pays, if it ever does. Orders are not
     * negative, so this still gives a lower bound. It is a far tighter one: a path that may return stock would buy
     * without limit before each rise in price.
     */
    public Optional<CycleProblem> withoutSpeculation() {
        double[] unit = byPeriod(costs::unit);
        for (int period = 1; period < periods(); period++) {
            unit[period] = Math.min(unit[period], unit[period - 1] + costs.holding(period));
        }
        // A service target keeps a plan from buying late, so those prices can stay.
        for (int period = periods() - 1; period >= 1 && rules.service().isEmpty(); period--) {
            unit[period - 1] = Math.min(unit[period - 1], unit[period] + costs.penalty(period));
        }
        return Arrays.equals(unit, byPeriod(costs::unit)) ? Optional.empty() : Optional.of(withUnitCosts(unit));
    }

    public int periods() {
        return costs.periods();
    }

    public Lead lead() {
        return lead;
    }

    /** The periods that a policy covers, those too late for an order included. */
    public int horizon() {
        return periods() + lead.periods();
    }

    public Costs costs() {
        return costs;
    }

    public Rules rules() {
        return rules;
    }

    /**
     * On a period's expected shortage. Stock on hand is expected stock plus shortage, so it pays holding as well as
     * penalty.
     */
    public double backlogRate(int period) {
        LostSalesRates lostSales = additions.lostSales();
        return lostSales == null ? costs.holding(period) + costs.penalty(period) : lostSales.eachPeriod(period);
    }

    /** On the expected shortage of a cycle that ends in the period, in addition. It is 0 with backlogs. */
    public double endRate(int last) {
        LostSalesRates lostSales = additions.lostSales();
        return lostSales == null ? 0 : lostSales.atEnd(last);
    }

    /** Empty if every order has the same price. */
    public Optional<SupplyTerms> priceBreaks() {
        return Optional.ofNullable(additions.supply()).filter(SupplyTerms::hasPriceBreaks);
    }

    /** What a period pays, at any level, for lying beyond the shelf life of the review's lot. */
    public double expiryCost(int review, int period) {
        ExpiryCosts expiry = additions.expiry();
        return expiry == null ? 0 : expiry.of(review, period);
    }

    /** What a period pays on top of its {@link #expiryCost} if it comes before the first review. */
    public double openingExpiryCost(int period) {
        ExpiryCosts expiry = additions.expiry();
        return expiry == null ? 0 : expiry.beforeFirstReview(period);
    }

    public boolean isClosed(int period) {
        return rules.orders().maximum(period) == 0;
    }

    /**
     * The cumulative level at which the expected position after a review is the maximum position; infinite for none.
     */
    public double ceiling(int review) {
        double room = rules.orders().maximumPosition();
        return review == 1 || Double.isInfinite(room)
                ? room
                : room + laws.of(1, review - 1).mean();
    }

    /** The refusal of a service target that no plan of the model meets. */
    CannotSolveException noPlan() {
        return new CannotSolveException("No plan of this model meets "
                + rules.service().orElseThrow().measure().rule().key()
                + " with this openingInventory, leadTime and orders.maximum"
                + (Double.isFinite(rules.orders().maximumPosition()) ? " within orders.maximumPosition" : "")
                + "; lower the target, or start"
                + " with more stock.");
    }

    public double openingInventory() {
        return openingInventory;
    }

    public boolean mustReviewAtStart() {
        return kind == Kind.LEVELS_FROM_THE_START;
    }

    boolean fixesQuantities() {
        return kind == Kind.QUANTITIES;
    }

    /** The first period whose demand is uncertain to a review in the given one. */
    private int firstUnseen(int review) {
        return fixesQuantities() ? 1 : review;
    }

    /** The law of demand from the review's {@link #firstUnseen} period through a lead time after the given one. */
    public DemandLaw law(int review, int period) {
        UncertainLead uncertain = additions.lead();
        return uncertain == null
                ? laws.of(firstUnseen(review), period + lead.periods())
                : uncertain.law(firstUnseen(review), period);
    }

    public DemandLaw periodLaw(int period) {
        return laws.of(period, period);
    }

    /** Expected demand from period 1 through a lead time after the one given; 0 for period 0. */
    public double cumulativeMean(int period) {
        return period == 0 ? 0 : law(1, period).mean();
    }

    /** The cumulative level from which the review's laws count demand. */
    public double origin(int review) {
        return firstUnseen(review) == 1 ? 0 : laws.of(1, review - 1).mean();
    }

    /** The part of the cost that no plan changes. */
    public double constant() {
        return unitConstant() + lead.cost();
    }

    /** What a unit bought by the period costs more than one bought in the next; see {@link CycleCosts}. */
    public double unitShare(int period) {
        return costs.unit(period) - (period < periods() ? costs.unit(period + 1) : 0);
    }

    /** The part of the unit costs that no plan changes. */
    public double unitConstant() {
        double constant = -costs.unit(1) * openingInventory;
        for (int period = 1; period <= periods(); period++) {
            constant += costs.unit(period)
                    * (period == 1 || additions.lead() != null
                            ? cumulativeMean(period) - cumulativeMean(period - 1)
                            : periodLaw(period + lead.periods()).mean());
        }
        return constant;
    }

    private double[] byPeriod(IntToDoubleFunction rate) {
        return IntStream.rangeClosed(1, periods()).mapToDouble(rate).toArray();
    }
}
