package org.lotwise.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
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
            "milp:",
            "simulation: demand problem policy",
            "method: loss demand problem policy milp simulation",
            "io: demand problem policy",
            "sdp: loss demand problem policy",
            "bench.sweep: loss demand problem policy milp method simulation io sdp",
            "bench.report: loss demand problem policy method simulation io sdp bench.sweep",
            "bench.jmh: loss demand problem policy milp method simulation sdp bench.sweep",
            "bench.history: io",
            "bench.fit: loss demand bench.history",
            "bench.plan: loss demand problem policy method simulation io bench.sweep bench.history bench.fit",
            "bench.speed: loss demand problem policy milp method simulation io sdp bench.sweep bench.history bench.fit",
            "bench.cli: loss demand problem policy milp method simulation io sdp bench.sweep bench.report bench.jmh"
                    + " bench.speed bench.history bench.fit bench.plan");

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
    void onlyTheBackendsKnowASolver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.lotwise.milp")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..", "com.gurobi..", "com.sun.jna..")
                .check(CODE);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.lotwise.bench.cli")
                // A solver's helper speaks over its standard streams, and its log is passed on when asked for.
                .and()
                .haveNameNotMatching(".*[.](Helper(Process)?|Worker)")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }
}
