package org.lotwise.bench.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lotwise.io.internal.NumberText;

/** Lists what a release printed or wrote that this version lacks or has changed. Additions are no difference. */
final class Differences {
    /** These fields must stay, but their values depend on the machine or are sentences for a person. */
    private static final Pattern FREE_VALUE = Pattern.compile(
            "(?i).*(seconds|\\btime\\b|\\bms\\b).*|nodes|message|warnings|error|reason|version|available|starts");

    /** A flag or a command, as the help lists it, with the sign that it takes a value. */
    private static final Pattern HELP_ENTRY =
            Pattern.compile("(?m)^ {2,6}((-\\w, )?(--[-\\w]+, )*--[-\\w]+(\\[?=)?|\\w+(?=  ))");

    private final List<String> found = new ArrayList<>();
    private final String release;
    private final String method;

    /** Of the result or row at hand. */
    private Tolerance tolerance = Tolerance.ROUNDING;

    /** The method is that of any result or row which does not name its own. */
    Differences(String release, String method) {
        this.release = release;
        this.method = method;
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
        tolerance = Tolerance.ROUNDING;
        compare(place, new JsonMapper().readTree(released), new JsonMapper().readTree(now));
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
            Map<String, String> cells = new HashMap<>(Map.of("place", place));
            for (int column = 0; column < before.get(0).size(); column++) {
                cells.put(before.get(0).get(column), before.get(row).get(column));
            }
            tolerance = Tolerance.of(release, cells.getOrDefault("method", method), cells);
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
            if (released.has("method")) {
                Map<String, String> fields = new HashMap<>();
                released.properties()
                        .forEach(field ->
                                fields.put(field.getKey(), field.getValue().asText()));
                tolerance = Tolerance.of(release, released.get("method").asText(), fields);
            }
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
        String field = place.replaceFirst(".*(\\.|, )", "");
        double allowed = tolerance.of(field, Math.abs(before));
        if (!released.equals(now) && !(Math.abs(after - before) <= allowed)) {
            found.add(place + " was " + released + " and is " + now);
        }
    }

    private static boolean isFree(String field) {
        return !field.equals("time-limit") && FREE_VALUE.matcher(field).matches();
    }

    private static Set<String> helpEntries(String help) {
        return HELP_ENTRY.matcher(help).results().map(entry -> entry.group(1)).collect(Collectors.toSet());
    }
}
