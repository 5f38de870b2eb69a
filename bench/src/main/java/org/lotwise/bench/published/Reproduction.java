package org.lotwise.bench.published;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.method.Solution;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Estimate;

/** A published table, with each figure computed afresh beside the printed one. */
public record Reproduction(PublishedTable table, List<Line> lines) {
    private static final List<String> HEADER =
            List.of("case", "figure", "published", "ours", "difference", "error", "seconds", "agrees");

    /** Ours shows so many more decimals than the source. */
    private static final int MORE_DECIMALS = 2;

    /** How a figure of ours compares with the printed one. */
    public enum Agreement {
        /** Our figure rounds to the printed digits. */
        YES,
        /** Our figure misses the printed digits by no more than its own error and the source's together. */
        WITHIN_ERROR,
        NO,
        /** The method refused the instance, or gave no such figure. */
        NO_FIGURE
    }

    /**
     * One figure of one case.
     *
     * @param ours NaN if there is none
     * @param error a bound, an estimate or a 95 % half-width, as the method gives it
     * @param remark the method's own, or why there is no figure
     */
    public record Line(
            PublishedTable.Case instanceCase,
            PublishedTable.Figure figure,
            double ours,
            double error,
            double seconds,
            Optional<String> remark) {
        public double published() {
            return Objects.requireNonNull(instanceCase.published().get(figure.name()));
        }

        public Agreement agreement() {
            double excess = Math.abs(ours - published()) - Math.pow(10, -figure.decimals()) / 2;
            if (Double.isNaN(excess)) {
                return Agreement.NO_FIGURE;
            }
            return excess <= 1e-9
                    ? Agreement.YES
                    : excess <= Math.hypot(error, figure.publishedError()) ? Agreement.WITHIN_ERROR : Agreement.NO;
        }

        private List<String> cells() {
            boolean isWhole = figure.decimals() == 0 && figure.value() != PublishedTable.Value.TRUE_COST;
            int decimals = figure.decimals() + (isWhole ? 0 : MORE_DECIMALS);
            DoubleFunction<String> number = value -> Double.isNaN(value) ? "" : Text.fixed(value, decimals);
            return List.of(
                    instanceCase.name(),
                    figure.name(),
                    Text.fixed(published(), figure.decimals()),
                    number.apply(ours),
                    number.apply(ours - published()),
                    number.apply(error),
                    Text.fixed(seconds, 3),
                    Text.label(agreement()));
        }
    }

    /** It solves several cases at a time, one on each core. */
    public static Reproduction of(PublishedTable table) {
        return new Reproduction(
                table,
                table.cases().parallelStream()
                        .flatMap(one -> linesOf(table, one).stream())
                        .toList());
    }

    public TextTable cells() {
        return inColumns(HEADER, lines.stream().map(Line::cells).toList());
    }

    /** Several tables as one, with a first column for the name of each. */
    public static TextTable together(List<Reproduction> all) {
        return inColumns(
                Stream.concat(Stream.of("table"), HEADER.stream()).toList(),
                all.stream()
                        .flatMap(one -> one.lines.stream()
                                .map(line -> Stream.concat(Stream.of(one.table.name()), line.cells().stream())
                                        .toList()))
                        .toList());
    }

    /** Where the figures come from. */
    public List<String> credit() {
        return Stream.of(table.source(), table.readIn().isEmpty() ? "" : "Read in " + table.readIn(), table.model())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** For each figure: how many agree, and the table's note if some do not; or how two policies compare. */
    public List<String> findings() {
        List<String> findings = new ArrayList<>();
        for (PublishedTable.Figure figure : table.figures()) {
            List<Line> own =
                    lines.stream().filter(line -> line.figure().equals(figure)).toList();
            boolean allAgree = own.stream().allMatch(line -> line.agreement() == Agreement.YES);
            if (!own.isEmpty()) {
                findings.add(figure.name() + " (" + figure.variant().label() + "): "
                        + (figure.otherPolicy() ? comparison(own) : agreement(own, figure))
                        + figure.note()
                                .filter(note -> !allAgree)
                                .map(note -> " " + note)
                                .orElse(""));
            }
        }
        return findings;
    }

    private static String agreement(List<Line> lines, PublishedTable.Figure figure) {
        List<Agreement> all = lines.stream().map(Line::agreement).toList();
        int near = Collections.frequency(all, Agreement.WITHIN_ERROR);
        String whose = figure.publishedError() > 0 ? "the errors of the two" : "our error";
        return Collections.frequency(all, Agreement.YES) + " of " + all.size() + " agree to the printed digits"
                + (near > 0 ? ", and " + near + " more within " + whose + "." : ".");
    }

    private static String comparison(List<Line> lines) {
        DoubleSummaryStatistics percent = lines.stream()
                .mapToDouble(line -> 100 * (line.ours() / line.published() - 1))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (percent.getCount() == 0) {
            return "no case has both figures.";
        }
        return "the published figure is another policy's. Over " + percent.getCount() + " of "
                + Text.count(lines.size(), "case") + ", ours less theirs is " + Text.fixed(percent.getAverage(), 2)
                + " % on average, and runs from " + Text.fixed(percent.getMin(), 2) + " to "
                + Text.fixed(percent.getMax(), 2) + " %.";
    }

    private static TextTable inColumns(List<String> header, List<List<String>> rows) {
        return new TextTable(
                header, header.indexOf("figure") + 1, TextTable.of(header, rows).rows());
    }

    /** Figures of one method share its solve, and its time. */
    private static List<Line> linesOf(PublishedTable table, PublishedTable.Case one) {
        Map<String, TimedSolution> solved = new HashMap<>();
        List<Line> lines = new ArrayList<>();
        for (PublishedTable.Figure figure : table.figures()) {
            if (one.published().containsKey(figure.name())) {
                lines.add(line(
                        one,
                        figure,
                        solved.computeIfAbsent(
                                figure.variant().label(), label -> solve(figure.variant(), one.instance()))));
            }
        }
        return lines;
    }

    private static TimedSolution solve(Variant variant, Instance instance) {
        try {
            return TimedSolution.solve(variant.method(), instance, 1);
        } catch (CannotSolveException e) {
            return new TimedSolution(Solution.none().withRemark(String.valueOf(e.getMessage())), 0);
        }
    }

    private static Line line(PublishedTable.Case one, PublishedTable.Figure figure, TimedSolution timed) {
        Solution solution = timed.solution();
        Optional<Estimate> simulated = solution.policy()
                .filter(policy -> figure.value() == PublishedTable.Value.TRUE_COST)
                .map(policy -> figure.simulation().cost(one.instance(), policy));
        List<OrderBand> bands = solution.policy().map(Policy::bandsAfter).orElse(List.of());
        double ours = switch (figure.value()) {
            case OBJECTIVE -> solution.objective().orElse(Double.NaN);
            case TRUE_COST -> simulated.map(Estimate::mean).orElse(Double.NaN);
            case REORDER_POINT ->
                bands.stream()
                        .filter(band -> !band.isReview())
                        .mapToDouble(band -> Math.ceil(band.below()) - 1)
                        .max()
                        .orElse(Double.NaN);
            case ORDER_UP_TO ->
                bands.stream().map(OrderBand::orderUpTo).distinct().count() == 1
                        ? bands.get(0).orderUpTo()
                        : Double.NaN;
        };
        double error = figure.value() == PublishedTable.Value.OBJECTIVE
                ? solution.errorEstimate().orElse(0)
                : simulated.map(Estimate::halfWidth).orElse(0.0);
        Optional<String> remark = Double.isNaN(ours) && solution.policy().isPresent()
                ? Optional.of(figure.variant().label()
                        + (figure.value() == PublishedTable.Value.OBJECTIVE
                                ? " has no objective; ask for the value true-cost."
                                : " gives a policy with no single " + Text.label(figure.value())
                                        + " value in period 1; see it with solve."))
                : solution.remark();
        double shown =
                figure.subtractedFrom().isPresent() ? figure.subtractedFrom().getAsDouble() - ours : ours;
        return new Line(one, figure, shown, Double.isNaN(ours) ? ours : error, timed.seconds(), remark);
    }
}
