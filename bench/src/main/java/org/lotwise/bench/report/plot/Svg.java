package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.lotwise.internal.Text;

/** A drawing in SVG. It measures no font, so it needs none on the machine that writes it. */
public final class Svg {
    public static final String INK = "#222222";
    public static final String QUIET = "#666666";
    public static final String RULE = "#e3e3e3";

    private static final int LONGEST_LABEL = 72;

    private final StringBuilder shapes = new StringBuilder();

    /** Text that HTML and XML show as it is. */
    public static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(Text.oneLine(text));
    }

    /** An element of HTML or XML that holds only text, on a line of its own. */
    public static String element(String tag, String attributes, String text) {
        return "<" + tag + attributes + ">" + escaped(text) + "</" + tag + ">\n";
    }

    /** An estimate of the text's width, which errs on the wide side. */
    public static double width(String text) {
        return shortened(text)
                .codePoints()
                .mapToDouble(letter -> letter < 0x1100 ? 6.5 : 12.5)
                .sum();
    }

    /** The middle goes, since the options at the end are what tell variants apart. */
    public static String shortened(String text) {
        return StringUtils.abbreviateMiddle(text, "…", LONGEST_LABEL);
    }

    public static String stroke(String colour, double width) {
        return "fill=\"none\" stroke=\"" + colour + "\" stroke-width=\"" + width + "\" stroke-linejoin=\"round\"";
    }

    public static String fill(String colour, double opacity) {
        return "fill=\"" + colour + "\"" + (opacity < 1 ? " fill-opacity=\"" + opacity + "\"" : "");
    }

    /** The coordinates are x and y in turn. */
    public void line(String style, double... coordinates) {
        shapes.append("<polyline points=\"" + points(coordinates) + "\" " + style + "/>\n");
    }

    public void area(String style, double... coordinates) {
        shapes.append("<polygon points=\"" + points(coordinates) + "\" " + style + "/>\n");
    }

    public void box(String style, double left, double top, double right, double bottom) {
        area(style, left, top, right, top, right, bottom, left, bottom);
    }

    public void dot(String style, double x, double y, double radius) {
        shapes.append(
                "<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + radius + "\" " + style + "/>\n");
    }

    /** The anchor is start, middle or end, and y is the middle of the line. */
    public void text(String text, double x, double y, String anchor, String colour) {
        shapes.append("<text x=\"" + number(x) + "\" y=\"" + number(y + 4) + "\" text-anchor=\"" + anchor + "\" fill=\""
                + colour + "\">" + escaped(text) + "</text>\n");
    }

    public void textUpwards(String text, double x, double y) {
        shapes.append("<g transform=\"translate(" + number(x) + " " + number(y) + ") rotate(-90)\">");
        text(text, 0, 0, "middle", INK);
        shapes.append("</g>\n");
    }

    /** A browser shows the hint when the pointer rests on what is drawn. */
    public void hinted(String hint, Runnable drawing) {
        shapes.append("<g><title>").append(escaped(hint)).append("</title>");
        drawing.run();
        shapes.append("</g>\n");
    }

    public String finish(String description, double width, double height) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"" + escaped(description)
                + "\" width=\"" + Math.round(width) + "\" height=\"" + Math.round(height)
                + "\" viewBox=\"0 0 " + Math.round(width) + " " + Math.round(height)
                + "\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n"
                + "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n" + shapes + "</svg>\n";
    }

    private static String points(double[] coordinates) {
        return Arrays.stream(coordinates).mapToObj(Svg::number).collect(Collectors.joining(" "));
    }

    private static String number(double value) {
        long tenths = Math.abs(Math.round(10 * value));
        return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    }
}
