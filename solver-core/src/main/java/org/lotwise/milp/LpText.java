package org.lotwise.milp;

import static org.lotwise.milp.ModelFormat.CONSTANT;
import static org.lotwise.milp.ModelFormat.number;

import java.util.Map;

/** Writes the LP format. */
final class LpText {
    /** Readers limit the length of a line. */
    private static final int TERMS_IN_A_LINE = 3;

    private final LinearModel model;
    private final StringBuilder text = new StringBuilder();

    private LpText(LinearModel model) {
        this.model = model;
    }

    static String of(LinearModel model) {
        LpText file = new LpText(model);
        file.objective();
        file.rows();
        file.columns();
        return file.text.append("End\n").toString();
    }

    private void objective() {
        text.append("Minimize\n ").append(ModelFormat.OBJECTIVE).append(':');
        terms(model.objective());
        term(model.objective().constant(), CONSTANT);
    }

    private void rows() {
        text.append("\nSubject To\n");
        for (LinearModel.Constraint row : model.constraints()) {
            text.append(' ').append(row.name()).append(':');
            terms(row.expression());
            if (row.expression().terms().isEmpty()) {
                term(0, CONSTANT);
            }
            text.append(ModelFormat.sense(row, " = ", " >= ", " <= ") + number(ModelFormat.side(row)) + "\n");
        }
    }

    private void columns() {
        text.append("Bounds\n " + CONSTANT + " = 1\n");
        for (LinearModel.Variable column : model.variables()) {
            if (!column.integer()) {
                text.append(
                        " " + bound(column.lower()) + " <= " + column.name() + " <= " + bound(column.upper()) + "\n");
            }
        }
        text.append("Binaries\n");
        model.variables().stream()
                .filter(LinearModel.Variable::integer)
                .forEach(column -> text.append(' ').append(column.name()).append('\n'));
    }

    private void terms(Expression sum) {
        int written = 0;
        for (Map.Entry<Integer, Double> term : sum.terms().entrySet()) {
            if (written > 0 && written % TERMS_IN_A_LINE == 0) {
                text.append("\n   ");
            }
            term(term.getValue(), model.variables().get(term.getKey()).name());
            written++;
        }
    }

    private void term(double coefficient, String name) {
        text.append((coefficient < 0 ? " - " : " + ") + number(Math.abs(coefficient)) + " " + name);
    }

    private static String bound(double value) {
        if (Double.isFinite(value)) {
            return number(value);
        }
        return value < 0 ? "-inf" : "+inf";
    }
}
