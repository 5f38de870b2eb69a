package org.lotwise.bench;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.lotwise");

    /** In the order of the flow of data. Each may use those listed, all of which come before it. */
    private static final List<String> FLOW = List.of(
            "internal:",
            "loss:",
            "demand: loss",
            "problem: loss demand",
            "policy:",
            "process:",
            "milp: process",
            "simulation: loss demand problem policy",
            "dp: loss demand problem policy simulation",
            "method: loss demand problem policy milp simulation dp",
            "io: demand problem policy",
            "sdp: loss demand problem policy simulation dp method",
            "sales: io",
            "forecast: loss demand problem sales",
            "planning: loss demand problem policy method simulation io sdp sales forecast",
            "bench: process loss demand problem policy milp method simulation io sdp" + " sales forecast planning");

    /** All that bench may use of the internal packages. None of them is in planning, forecasting or sales-files. */
    private static final String SHARED_WITH_BENCH = String.join(
            "|",
            // Numbers in messages, and checks of input
            "internal.(Text|Checks)",
            // Users' files, read and written the same way everywhere
            "io.internal.(TextFiles|OutputFiles|Csv|Field|FileKind)",
            "io.internal.(JsonTree|DemandJson|PolicyJson|RulesJson|InstanceJson)",
            // A method with options from text
            "method.internal.(RuleList|variant.\\w+)",
            // Gaps and bounds, which solve, sweep and plan measure alike
            "sdp.internal.gap.\\w+",
            // Workers
            "process.internal.\\w+",
            // Programs, which are asked for a batch of orders at a time
            "simulation.internal.OrdersInBatches",
            // The optimal policy of a sweep, whose costs are kept for later methods
            "simulation.internal.KeepsCosts",
            // The simulator's paths, for Python's environments
            "simulation.internal.SeededPaths",
            // A policy along the expected demand, for tables
            "simulation.internal.ExpectedPath",
            // The order that the limits allow now, for solve --observed
            "problem.internal.Supply",
            // The step of stock and the paths of demand, for plots; and the kernel that a benchmark times
            "problem.internal.(Inventory|HorizonDemand)|simulation.internal.PathBatch|internal.WeightedRows");

    @Test
    void dataFlowsOneWay() {
        List<String> earlier = new ArrayList<>();
        for (String line : FLOW) {
            List<String> packages = Stream.of(line.split("[: ]+"))
                    .map(name -> "org.lotwise." + name + "..")
                    .toList();
            assertThat(earlier).containsAll(packages.subList(1, packages.size()));
            earlier.add(packages.get(0));
            String[] allowed = Stream.concat(packages.stream(), Stream.of("org.lotwise", "org.lotwise.internal"))
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(0))
                    .should()
                    .dependOnClassesThat(resideInAPackage("org.lotwise..").and(resideOutsideOfPackages(allowed)))
                    .check(CODE);
        }
        earlier.add("org.lotwise");
        classes().should().resideInAnyPackage(earlier.toArray(String[]::new)).check(CODE);
    }

    @Test
    void benchUsesOnlyTheInternalsThatAreShared() {
        noClasses()
                .that()
                .resideInAPackage("org.lotwise.bench..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.lotwise..internal..")
                        .and(not(nameMatching("org.lotwise.(" + SHARED_WITH_BENCH + ")([$].*)?"))))
                .check(CODE);
    }

    @Test
    void theSdpsEnginesAreIndependentOfWhatTheyMeasure() {
        noClasses()
                .that()
                .resideInAPackage("org.lotwise.sdp..")
                .and()
                .haveNameNotMatching(".*(SdpMethod|InformationRelaxation.*|GapMeter|OptimumCheck|SequentialSampling)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lotwise.method..", "org.lotwise.milp..")
                .check(CODE);
    }

    @Test
    void planningKnowsNeitherFlagsNorJson() {
        noClasses()
                .that()
                .resideInAnyPackage("org.lotwise.planning..", "org.lotwise.forecast..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml.jackson..")
                .check(CODE);
    }

    @Test
    void onlyTheBackendsKnowASolver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.lotwise.milp.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..", "com.gurobi..", "com.sun.jna..")
                .check(CODE);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.lotwise.bench.cli..", "org.lotwise.bench.speed")
                // A solver's helper speaks over its standard streams, and its log is passed on when asked for.
                .and()
                .haveNameNotMatching(".*[.](SolverProgram|OutOfProcessSolver)")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }
}
