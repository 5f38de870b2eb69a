package org.lotwise.bench.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sdp.Sdp;

/** Lists what a release printed or wrote that this version lacks or has changed. Additions are no difference. */
final class Differences {
    /** These fields must stay, but their values depend on the machine or are sentences for a person. */
    private static final Pattern FREE_VALUE = Pattern.compile(
            "(?i).*(seconds|\\btime\\b|\\bms\\b).*|nodes|message|warnings|error|reason|version|available|starts");

    /** A flag or a command, as the help lists it, with the sign that it takes a value. */
    private static final Pattern HELP_ENTRY =
            Pattern.compile("(?m)^ {2,6}((-\\w, )?(--[-\\w]+, )*--[-\\w]+(\\[?=)?|\\w+(?=  ))");

    /** A summary's gaps are now estimated with a control variate; and the fourth method of a backtest is ss-replan. */
    private static final Pattern IMPROVED =
            Pattern.compile(".*summary\\.csv, row \\d+, (\\w+ gap %|half-width)|.*methods\\[3].*");

    /** The SDP's grids are not the release's, so its optimum holds to its tolerance, and gaps move with its policy. */
    private static final Pattern OPTIMUM = Pattern.compile(".*(optimal_cost|optimalCost)");

    private static final Pattern GAP = Pattern.compile(".*(gap_percent|gapPercent|paired_half_width|gap %)");

    private final List<String> found = new ArrayList<>();
    private final boolean betterPolicy;

    /** Whether the result or row at hand is the SDP's own. */
    private boolean ofSdp;

    /** The release simulated the objective of rs-refined, with this half-width. It is now more precise. */
    private double objectiveHalfWidth;

    /** Under correlated demand ss-replan finds a better policy than the release did, so its numbers may differ. */
    Differences(boolean betterPolicy) {
        this.betterPolicy = betterPolicy;
    }

    List<String> found() {
        return found;
    }

    void inHelp(String released, String now) {
        Set<String> entries = helpEntries(now);
        helpEntries(released).stream()
                .filter(entry -> !entries.contains(entry))
                .forEach(entry -> found.add("the help has lost " + entry));
    }

    void inJson(String place, String released, String now) throws IOException {
        JsonNode before = new JsonMapper().readTree(released);
        ofSdp = before.path("method").asText().equals("sdp");
        objectiveHalfWidth = before.path("method").asText().equals("rs-refined")
                ? before.get("errorEstimate").asDouble()
                : 0;
        compare(place, before, new JsonMapper().readTree(now));
    }

    /** New columns go last. */
    void inCsv(String place, String released, String now) throws IOException {
        List<CSVRecord> before = CSVParser.parse(released, CSVFormat.DEFAULT).getRecords();
        List<CSVRecord> after = CSVParser.parse(now, CSVFormat.DEFAULT).getRecords();
        if (before.size() != after.size() || after.get(0).size() < before.get(0).size()) {
            found.add(place + " has other rows, or has lost a column");
            return;
        }
        for (int row = 0; row < before.size(); row++) {
            ofSdp = before.get(row).toList().contains("sdp");
            for (int column = 0; column < before.get(0).size(); column++) {
                String name = before.get(0).get(column);
                if (row == 0 || !(isFree(name) || isFree(place.replaceFirst(".*/", "")))) {
                    compare(
                            place + ", row " + row + ", " + name,
                            before.get(row).get(column),
                            after.get(row).get(column));
                }
            }
        }
    }

    private void compare(String place, JsonNode released, JsonNode now) {
        if (released.getNodeType() != now.getNodeType() || (released.isArray() && released.size() != now.size())) {
            found.add(place + " was " + released + " and is " + now);
        } else if (released.isObject()) {
            released.properties().forEach(field -> {
                if (!now.has(field.getKey())) {
                    found.add(place + " has lost " + field.getKey());
                } else if (!isFree(field.getKey())) {
                    compare(place + "." + field.getKey(), field.getValue(), now.get(field.getKey()));
                }
            });
        } else if (released.isArray()) {
            for (int i = 0; i < released.size(); i++) {
                compare(place + "[" + i + "]", released.get(i), now.get(i));
            }
        } else {
            compare(place, released.asText(), now.asText());
        }
    }

    private void compare(String place, String released, String now) {
        double before = NumberText.read(released, '.').orElse(Double.NaN);
        double after = NumberText.read(now, '.').orElse(Double.NaN);
        boolean improved = (betterPolicy || IMPROVED.matcher(place).matches()) && Double.isFinite(before + after);
        if (!improved && !released.equals(now) && !(Math.abs(after - before) <= tolerance(place, Math.abs(before)))) {
            found.add(place + " was " + released + " and is " + now);
        }
    }

    private double tolerance(String place, double size) {
        if (OPTIMUM.matcher(place).matches() || (ofSdp && place.endsWith("objective"))) {
            return Sdp.DEFAULT_TOLERANCE * size;
        }
        if (place.endsWith("optimal_error") || (ofSdp && place.endsWith("errorEstimate"))) {
            return Double.POSITIVE_INFINITY;
        }
        if (objectiveHalfWidth > 0 && place.matches(".*(objective|errorEstimate)")) {
            return objectiveHalfWidth;
        }
        if (GAP.matcher(place).matches()) {
            return 0.05;
        }
        if (ofSdp && place.endsWith("decision.stock")) {
            // It is what demand leaves of a level, which the release placed only to within half a unit.
            return 0.5;
        }
        // A level that moves a little changes what a few of the SDP's paths order. Other numbers may differ by as
        // much as another processor's rounding can make them.
        return ofSdp ? 0.03 * size + 0.005 : 1e-6 * size + 1e-8;
    }

    private static boolean isFree(String field) {
        return !field.equals("time-limit") && FREE_VALUE.matcher(field).matches();
    }

    private static Set<String> helpEntries(String help) {
        return HELP_ENTRY.matcher(help).results().map(entry -> entry.group(1)).collect(Collectors.toSet());
    }
}
