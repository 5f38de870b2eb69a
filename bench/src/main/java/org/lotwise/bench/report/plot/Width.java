package org.lotwise.bench.report.plot;

import java.util.List;
import org.apache.commons.text.WordUtils;

/**
 * The screen that a figure is drawn for. A phone's has the same size of type, and so puts names above or below the
 * plot.
 */
public enum Width {
    DESK,
    PHONE;

    /** The whole width of a figure for a phone. */
    static final double PHONE_PIXELS = 330;

    /** The most letters of a name that fit across it. */
    static final int PHONE_LETTERS = 44;

    /** The lines of a name on a phone. */
    static List<String> lines(String name) {
        return WordUtils.wrap(Svg.shortened(name), PHONE_LETTERS, "\n", true)
                .lines()
                .toList();
    }
}
