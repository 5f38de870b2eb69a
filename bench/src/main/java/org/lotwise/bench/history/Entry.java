package org.lotwise.bench.history;

/** One quantity of one item, as the file spells it. */
record Entry(Sheet.Line line, String item, String period, String quantity) {
    String place() {
        return "line " + line.number();
    }
}
