package org.lotwise.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.InvalidInputException;
import org.lotwise.problem.Instance;

class InstanceFilesTest {
    private static final String VALID = """
            {"format": 1, "costs": {"fixed": [100, 90], "holding": 1, "penalty": 10},
             "demand": {"type": "normal", "mean": [20, 40], "cv": 0.25}}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
    void readsTheUsualEncodingsAndFillsInDefaults(String charset, boolean mark) throws IOException {
        Path file = Files.writeString(
                folder.resolve("shop.json"),
                (mark ? "\uFEFF" : "") + VALID.replace("\n", "\r\n"),
                Charset.forName(charset));
        Instance instance = InstanceFiles.read(file);
        assertThat(instance.name()).isEqualTo("shop");
        assertThat(instance.openingInventory()).isZero();
        assertThat(List.of(
                        instance.costs().fixed(2),
                        instance.costs().unit(2),
                        instance.costs().penalty(2)))
                .containsExactly(90.0, 0.0, 10.0);
        assertThat(instance.demand().total(1, 2).sd()).isEqualTo(Math.sqrt(125));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "holding": 1   | "holdng": 1           | unknown key "costs.holdng"; did you mean "holding"?
            "holding": 1   | "holding": -1         | costs.holding is -1, but cannot be negative
            "holding": 1   | "holding": NaN        | costs.holding is NaN; give a finite number
            "holding": 1   | "holding": 1e999      | costs.holding is Infinity
            "holding": 1   | "holding": 1e20       | past the limit of 1E+15
            "holding": 1   | "holding": "1"        | costs.holding is "1"; give a number, with no quotes
            "holding": 1   | "holding": null       | costs.holding is missing
            "holding": 1   | "penalty": 1          | keep one of the two
            "holding": 1   | "holding": 1,5        | not valid JSON at line 1
            "holding": 1   | /* h */ "holding": 1  | JSON has no comments
            [100, 90]      | [100]                 | costs.fixed has 1 entry, but there are 2 periods
            [100, 90]      | [100, -2]             | costs.fixed (period 2) is -2
            [20, 40]       | []                    | demand.mean has 0 periods
            [20, 40]       | [20, null]            | demand.mean (period 2) is null; give a number
            [20, 40]       | [20, -4]              | demand.mean (period 2) is -4
            "format": 1    | "format": 2           | reads format 1
            "format": 1,   | ''                    | add "format": 1
            "normal"       | "norml"               | demand.type is "norml"; did you mean "normal"?
            0.25}}         | 0.25}                 | ends too early
            0.25}}         | 0.25}} {}             | more text follows
            "cv": 0.25     | "sd": [1, 2, 3]       | demand.sd has 3 entries
            "cv": 0.25     | "cv": 1, "sd": [1, 2] | demand has cv and sd; give exactly one
            "cv": 0.25     | "covariance": [[4, 1], [2, 4]]   | make the matrix symmetric
            "cv": 0.25     | "covariance": [[4, 5], [5, 4]]   | not positive semi-definite
            "cv": 0.25     | "covariance": [[4, 1], [1]]      | demand.covariance (row 2) has 1 entry
            "cv": 0.25     | "covariance": [[4, 0], [0, -1]]  | a variance cannot be negative
            "cv": 0.25     | "covariance": [[4, NaN], [0, 1]] | demand.covariance (row 1, column 2) is NaN
            0.25           | 1, "correlation": {"type": "lag1", "rho": 2} | demand.correlation.rho is 2
            """)
    void badInputNamesTheFileTheFieldAndTheRemedy(String good, String bad, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), VALID.replace(good, bad));
        assertThatThrownBy(() -> InstanceFiles.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void readsWindows1252WithAWarning() throws IOException {
        Path legacy = Files.writeString(folder.resolve("legacy.json"), """
                {"format": 1, "name": "caf\u00e9 \u20ac", "costs": {"fixed": 1, "holding": 1, "penalty": 1},
                 "demand": {"type": "poisson", "mean": [1]}}
                """, Charset.forName("windows-1252"));
        List<String> warnings = new ArrayList<>();

        assertThat(InstanceFiles.read(legacy, warnings::add).name()).isEqualTo("caf\u00e9 \u20ac");
        assertThat(warnings).singleElement().asString().contains("legacy.json: line 1", "Windows-1252");
    }

    @Test
    void refusesWhatIsNotAReadableTextFile() throws IOException {
        Path legacy =
                Files.writeString(folder.resolve("legacy"), "{\n\"name\": \"caf\u0081\"}", StandardCharsets.ISO_8859_1);
        Path huge = folder.resolve("huge");
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength(33 << 20);
        }
        assertThatThrownBy(() -> InstanceFiles.read(legacy)).hasMessageContaining("line 2 is not UTF-8");
        assertThatThrownBy(() -> InstanceFiles.read(huge)).hasMessageContaining("limit of 32 MB");
        assertThatThrownBy(() -> InstanceFiles.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> InstanceFiles.read(folder.resolve("absent"))).hasMessageContaining("no such file");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0.42, false", "0.44, true"})
    void warnsWhenNegativeDemandPassesOnePercent(String cv, boolean warns) {
        Instance instance = InstanceFiles.parse(VALID.replace("0.25", cv).replace("[20,", "[0,"), "");
        assertThat(instance.negativeDemandWarning().isPresent()).isEqualTo(warns);
    }
}
