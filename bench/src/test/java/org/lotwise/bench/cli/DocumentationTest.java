package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.Method;
import org.lotwise.method.RsExact;
import org.lotwise.method.Solution;
import org.lotwise.method.Support;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.sdp.Sdp;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The examples in the README and the docs, run as they are written. */
class DocumentationTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/commands.md",
                "docs/forecasting.md",
                "docs/gaps.md",
                "docs/literature.md",
                "docs/methods.md",
                "docs/outputs.md",
                "docs/planning.md",
                "docs/reviews.md",
                "docs/sales-files.md"
            })
    void thePagesCommandsSucceed(String page) throws IOException {
        // The sweeps that the pages show take up to 20 minutes. TutorialTest runs a small one, and its report.
        // Recomputing a table would write into the checkout.
        List<String> commands =
                matches(page, "(?m)^ *scripts/lotwise (?!sweep|report|reproduce [a-z])((?:.*\\\\\n)*.*)$");
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            Cli run = Cli.run(Stream.of(command.split("[\\s\\\\]+"))
                    .map(word -> word.startsWith("instances/")
                            ? ROOT.resolve(word)
                            : word.startsWith("my-") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(run.status()).as(run.err()).isZero();
        }
    }

    @Test
    void theReadmesJavaIsThisCode() throws IOException {
        double[] mean = {20, 40, 60, 40};
        NormalDemand demand = NormalDemand.withCv(mean, 0.25, Correlation.lag1(0.5));
        Costs costs = Costs.constant(4, 100, 0, 1, 10); // periods; fixed, unit, holding, penalty
        Instance instance = new Instance("example", costs, 70, demand);
        Solution solution = new RsExact().solve(instance);
        Policy plan = solution.policy().orElseThrow();
        System.out.println(plan); // one review: period 3, up to 119.80
        Evaluation trueCost = new Simulator(100_000, 1).evaluate(instance, plan);
        System.out.println(trueCost.cost() + " +/- " + trueCost.halfWidth());
        double optimum = new Sdp().solve(instance).cost();

        assertThat(plan.start().order(3, 0)).isCloseTo(119.80, within(0.005));
        assertThat(trueCost.cost()).isGreaterThan(optimum);
        assertThat(Path.of("src/test/java/org/lotwise/bench/cli/DocumentationTest.java"))
                .content()
                .containsIgnoringWhitespaces(
                        matches("README.md", "(?s)```java\n(.*?)```").get(0));
    }

    @Test
    void theFormatsPagesFilesAreValidAndTheirSweepsColumnsAreDefined() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String json : matches("docs/formats.md", "(?s)```json\n(.*?)```")) {
            files.add(Files.writeString(folder.resolve(files.size() + ".json"), json));
        }
        // They are an instance, one with regimes, one with rules, a policy and a grid.
        assertThat(Cli.run("solve", files.get(1), "--method", "sdp", "--paths", 0)
                        .status())
                .isZero();
        assertThat(Cli.run("evaluate", files.get(0), files.get(3)).status()).isZero();
        assertThat(Cli.run("sweep", files.get(4), "--out", folder, "--paths", 100)
                        .status())
                .isZero();
        assertThat(matches("docs/outputs.md", "`(\\w+)`"))
                .containsAll(Cli.csv(folder.resolve("runs.csv")).get(0).keySet());
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : manual()) {
            for (String link : matches(page.toString(), "\\]\\(([^)]+)\\)")) {
                String[] parts = link.split("#");
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                if (!Files.exists(ROOT.resolve(target))
                        || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                    broken.add(page + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        assertThat(matches("README.md", "\\]\\(([^)#]+)").stream().map(Path::of))
                .containsAll(manual().subList(1, manual().size()));
    }

    @Test
    void theAdviceOnChoosingNamesEveryMethod() throws IOException {
        assertThat(matches("docs/methods.md", "(?s)\n## Which method to use\n(.*?)\n## ")
                        .get(0))
                .contains(Method.all().stream()
                        .map(method -> "`" + method.name() + "`")
                        .toList());
    }

    /** From the top folder, with the README first. */
    private static List<Path> manual() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "instances/README.md", "results/README.md")
                                    .map(Path::of),
                            docs.filter(Files::isRegularFile).map(ROOT::relativize))
                    .toList();
        }
    }

    /** As GitHub makes them from the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return matches(page.toString(), "(?m)^#+ (.*)$").stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9 _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> matches(String page, String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void theTableOfRulesIsWhatTheMethodsSay() throws IOException {
        Stream<String> rows = Stream.of(Rule.values())
                .map(rule -> "| `" + rule.key() + "` | " + methodsThat(Support.HONOURS, rule) + " | "
                        + methodsThat(Support.APPROXIMATES, rule) + " |");

        assertThat(matches(
                                "docs/methods.md",
                                "(?s)\n\\| rule \\| honoured by \\| approximated by \\|\n[|-]+\n(.*?)\n\n")
                        .get(0)
                        .lines())
                .containsExactlyElementsOf(rows.toList());
    }

    private static String methodsThat(Support support, Rule rule) {
        String names = Method.all().stream()
                .filter(method -> method.support(rule) == support)
                .map(method -> "`" + method.name() + "`")
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "none" : names;
    }

    @Test
    void theFilesOfThePagesOnRulesAndTablesRun() throws IOException {
        Path instance = Files.writeString(
                folder.resolve("rules.json"),
                matches("docs/formats.md", "(?s)\n## Rules\n.*?```json\n(.*?)```")
                        .get(0));
        Path table = Files.writeString(
                folder.resolve("table.json"),
                matches("docs/literature.md", "(?s)```json\n(.*?)```").get(0));

        assertThat(Cli.run("solve", instance, "--method", "sdp", "--paths", 0).out())
                .contains("lost sales, orders of at least 24, packs of 12");
        assertThat(Cli.run("reproduce", table, "--out", folder).out())
                .contains("optimum (sdp): 1 of 1 agree", "S (sdp): 1 of 1 agree");
    }
}
