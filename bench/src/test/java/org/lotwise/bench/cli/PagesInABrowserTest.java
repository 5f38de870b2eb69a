package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The order page and a sweep's report, at a desk's width and a phone's. */
@Tag("slow")
class PagesInABrowserTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)><!-- & ]]> '";
    private static final String NAMES = "tbody th button";
    private static final int ITEMS = 230;
    private static final String GRID = """
            {"format": 1, "patterns": {"flat": [50, 50, 50, 50], "MARKUP": [20, 40, 60, 40]},
             "costs": {"fixed": [100, 200], "holding": 1, "penalty": 10}, "demand": {"type": "normal", "cv": 0.2},
             "methods": ["rs-exact", "ss-replan", "sdp"], "paths": 1000}
            """;

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path page;

    /** Item i sells about 20 + i a week, and has 7·i in stock. */
    @BeforeAll
    static void planAndStartTheBrowser() throws IOException {
        browser = new Browser();
        StringBuilder sales = new StringBuilder("item,date,quantity\n");
        StringBuilder items = new StringBuilder("item,supplier,stock\n");
        for (int i = 0; i < ITEMS; i++) {
            String name = i == 0 ? MARKUP : i == 1 ? "Crème brûlée" : "item " + i;
            for (int week = 0; week < 20; week++) {
                int sold = i == 0 && week == 9 ? 900 : 20 + i + week * 7 % 5;
                sales.append(name + "," + LocalDate.of(2024, 1, 1).plusWeeks(week) + "," + sold + "\n");
            }
            items.append(name + "," + (i < 2 ? "<b>Acme</b>" : "Other") + "," + 7 * i + "\n");
        }
        page = folder.resolve("orders.html");
        Cli run = Cli.run(
                "plan",
                Files.writeString(folder.resolve("sales.csv"), sales),
                "--items",
                Files.writeString(folder.resolve("items.csv"), items),
                "--fill-rate",
                0.95,
                "--report",
                page);
        assertThat(run.status()).as(run.err()).isZero();
    }

    @AfterAll
    static void stopTheBrowser() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 390})
    void searchFindsNamesAndSuppliersWhateverTheirAccents(int width) throws IOException {
        browser.open(page, width);
        assertThat(browser.texts(NAMES)).hasSize(200);

        browser.find("#search").sendKeys("acme");
        assertThat(browser.texts(NAMES)).containsExactly(MARKUP, "Crème brûlée");
        browser.find("#search").sendKeys(" BRULEE");
        assertThat(browser.texts(NAMES)).containsExactly("Crème brûlée");
        browser.find("#search").sendKeys(Keys.chord(Keys.SHIFT, Keys.HOME), "item 229");
        assertThat(browser.texts(NAMES)).containsExactly("item 229");
        browser.assertClean(page);
    }

    @Test
    void aColumnSortsByItsNumbersInBothDirections() throws IOException {
        browser.open(page, 1280);
        String stock = "thead th:nth-child(" + (browser.texts("thead th").indexOf("stock") + 1) + ") button";

        browser.find(stock).click();
        assertThat(browser.texts(NAMES)).startsWith(MARKUP, "Crème brûlée", "item 2", "item 3");
        browser.find(stock).click();
        browser.find("#more").click();
        assertThat(browser.texts(NAMES)).hasSize(ITEMS).startsWith("item 229", "item 228");
        browser.find("#only").click();
        assertThat(browser.texts("tbody td:nth-child(2)")).isNotEmpty().doesNotContain("0");
        browser.assertClean(page);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 390})
    void anItemOpensToItsChartAndItsNameStaysText(int width) throws IOException {
        browser.open(page, width);

        browser.find("#looks a").click();
        assertThat(browser.find("#item-0 svg").getSize().getWidth()).isGreaterThan(600);
        assertThat(browser.texts("#item-0 svg text"))
                .contains("set aside", "today's order", "2024-05-20")
                .anyMatch(text -> text.startsWith(MARKUP));
        assertThat(browser.texts("#item-0 p"))
                .anyMatch(text -> text.contains("is below the reorder point"))
                .anyMatch(text -> text.contains("96 % would cost"));
        assertThat(browser.texts("img, tbody b")).isEmpty();
        browser.find("#item-0 button").click();
        assertThat(browser.texts("svg")).isEmpty();
        browser.assertClean(page);
    }

    @Test
    void paperGetsEveryLine() {
        browser.open(page, 1280);
        browser.driver.executeScript("dispatchEvent(new Event('beforeprint'))");

        assertThat(browser.texts(NAMES)).hasSize(ITEMS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 390})
    void aSweepsReportShowsItsTablesAndFiguresAndItsNamesAsText(int width) throws IOException {
        Path runs = folder.resolve("runs");
        if (Files.notExists(runs)) {
            Path grid = Files.writeString(folder.resolve("grid.json"), GRID.replace("MARKUP", MARKUP));
            Cli sweep = Cli.run("sweep", grid, "--out", runs);
            assertThat(sweep.status()).as(sweep.err()).isZero();
            assertThat(Cli.run("report", runs).status()).isZero();
        }
        Path report = runs.resolve("report/report.html");
        browser.open(report, width);

        browser.find("nav a:last-child").click();
        assertThat((Number) browser.driver.executeScript("return scrollY"))
                .matches(scrolled -> scrolled.doubleValue() > 0);
        assertThat(browser.texts("td")).contains("rs-exact", MARKUP);
        assertThat(browser.texts("svg")).isNotEmpty();
        assertThat(browser.texts("img")).isEmpty();
        browser.assertClean(report);
    }
}
