package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A report with failed, refused and missing runs: at a desk, on a phone and on paper. */
@Tag("slow")
class ReportInABrowserTest {
    private static final String GRID = """
            {"format": 1, "patterns": {"throw": [20, 40, 60], "print <b>": [50, 50, 50], "wave": [30, 60, 20]},
             "costs": {"fixed": [50, 100, 200], "holding": 1, "penalty": 10}, "shortage": ["backlog", "lost"],
             "demand": {"type": "normal", "cv": 0.2}, "paths": 500,
             "methods": ["misbehaving", "rs-exact", "rs-exact variance=independent", "rs-exact variance=paper",
               "rq-exact", "rq-exact variance=independent", "ss-replan", "ss-replan variance=independent", "myopic",
               "base-stock", "sdp"]}
            """;

    /** The width of an upright A4 page within its margins. */
    private static final int PAPER_PIXELS = 688;

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path page;

    /** The extra method throws on one pattern, and refuses lost sales. One row is then taken away. */
    @BeforeAll
    static void sweepAndStartTheBrowser() throws Exception {
        browser = new Browser();
        Path runs = folder.resolve("runs");
        Cli sweep = Program.finish(Program.builder(
                        Misbehaving.register(folder),
                        "sweep",
                        Files.writeString(folder.resolve("grid.json"), GRID),
                        "--out",
                        runs)
                .start());
        assertThat(sweep.status()).as(sweep.err()).isZero();
        List<String> lines = new ArrayList<>(Files.readAllLines(runs.resolve("runs.csv")));
        assertThat(lines.removeIf(line -> line.matches("wave K=50 [^,]*cv=0.2,myopic,.*")))
                .isTrue();
        Files.write(runs.resolve("runs.csv"), lines);
        assertThat(Cli.run("report", runs).status()).isZero();
        page = runs.resolve("report/report.html");
    }

    @AfterAll
    static void stopTheBrowser() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 390})
    void failedRefusedAndMissingRunsAreToldApartAndNamed(int width) throws IOException {
        browser.open(page, width);

        assertThat(browser.texts("#outcomes th")).containsSequence("failed", "refused", "missing");
        assertThat(browser.texts("#outcomes tr:first-child td"))
                .containsExactly("misbehaving", "18", "6", "3", "9", "0", "6");
        assertThat(browser.texts("#reasons tbody tr"))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("misbehavingfailed: error3", "throw K=50", "throw K=200", "two lines"),
                        line -> assertThat(line)
                                .contains("refused9", "and 6 more", "does not take the instance's shortage"),
                        line -> assertThat(line).contains("myopicmissing1", "wave K=50"));
        assertThat(browser.texts(".warning")).anyMatch(text -> text.contains("compared on the 5 of 18 instances"));
        assertThat(browser.texts("#methods tr:first-child sup")).contains(" [12]");
        assertThat(browser.texts("#methods .best, td b")).isEmpty();
        browser.assertClean(page);
    }

    @Test
    void onAPhoneEveryChartFitsWithItsTypeAtFullSize() throws IOException {
        browser.open(page, 375);

        assertThat(browser.texts("#profile-cost svg text"))
                .contains("misbehaving", "cost above the best, % (log scale past 0.1)");
        assertThat(count("svg", "e.getBoundingClientRect().width < e.viewBox.baseVal.width - 1"))
                .isZero();
        assertThat(count(
                        "svg text",
                        "e.getBoundingClientRect().right > innerWidth || e.getBoundingClientRect().left < 0"))
                .isZero();
        browser.assertClean(page);
    }

    @Test
    void onPaperNoTableLosesAColumn() {
        browser.open(page, PAPER_PIXELS);
        List<String> onScreen = browser.texts("th");
        assertThat(count("table", "e.getBoundingClientRect().right > innerWidth"))
                .isPositive();
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            assertThat(browser.texts("th")).containsAll(onScreen);
            assertThat(count("table, svg", "e.getBoundingClientRect().right > innerWidth"))
                    .isZero();
        } finally {
            browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    /** Of the elements on display, those for which the condition on e holds. */
    private static long count(String selector, String condition) {
        return (Long) browser.driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility() && (" + condition
                        + ")).length",
                selector);
    }
}
