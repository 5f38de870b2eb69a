package org.lotwise.milp.internal.gurobi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.milp.Backend;
import org.lotwise.milp.Models;
import org.lotwise.milp.SolverOptions;
import org.lotwise.process.internal.Jvm;

/** How many licences the backend takes, on a stand-in for Gurobi's jar that has one token and solves nothing. */
class GurobiLicenceTest {
    private static final Map<String, String> STAND_IN = Map.of(
            "GRBException",
            """
            public class GRBException extends Exception {
                GRBException(String message) { super(message); }
                public int getErrorCode() { return 10009; }
            }""",
            "GRBEnv",
            """
            public class GRBEnv {
                static int free = Integer.getInteger("tokens");
                boolean started;
                public GRBEnv(boolean empty) {}
                public void set(GRB.IntParam parameter, int value) {}
                public void start() throws GRBException {
                    if (free == 0) throw new GRBException("Request denied: use limit (1) exceeded");
                    free--;
                    started = true;
                    System.out.println("take");
                }
                public void dispose() {
                    if (started) { free++; System.out.println("give back"); }
                }
            }""",
            "GRBLinExpr",
            "public class GRBLinExpr { public void addTerm(double value, GRBVar column) {} }",
            "GRBModel",
            """
            public class GRBModel {
                public GRBModel(GRBEnv environment) {}
                public void set(GRB.IntParam parameter, int value) {}
                public void set(GRB.DoubleParam parameter, double value) {
                    if (parameter == GRB.DoubleParam.TimeLimit) System.out.println("limit " + value);
                }
                public GRBVar[] addVars(double[] l, double[] u, double[] c, char[] k, String[] n) {
                    return new GRBVar[l.length];
                }
                public GRBConstr addConstr(GRBLinExpr terms, char sense, double side, String name) { return null; }
                public void optimize() {}
                public int get(GRB.IntAttr name) { return name == GRB.IntAttr.Status ? GRB.Status.TIME_LIMIT : 0; }
                public double get(GRB.DoubleAttr name) { return 0; }
                public void dispose() {}
            }""");

    @TempDir
    static Path classes;

    @BeforeAll
    static void compileTheStandIn() throws IOException {
        Path signatures = Path.of("src/gurobi-signatures/com/gurobi/gurobi");
        Map<String, String> sources = new HashMap<>();
        STAND_IN.forEach((name, source) -> sources.put(name, "package com.gurobi.gurobi;\n" + source));
        for (String name : List.of("GRBVar", "GRBConstr")) {
            sources.put(name, Files.readString(signatures.resolve(name + ".java")));
        }
        sources.put(
                "GRB",
                Files.readString(signatures.resolve("GRB.java"))
                        .replaceFirst(
                                "class GRB \\{",
                                "$0 public static int VERSION_MAJOR, VERSION_MINOR, VERSION_TECHNICAL;"));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(classes.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    /** Runs in a JVM of its own, with the stand-in first on its class path. */
    public static void main(String[] arguments) {
        Backend gurobi = Backend.named("gurobi");
        gurobi.version();
        for (int seconds = 1; seconds <= 3; seconds++) {
            gurobi.solve(Models.pathCover(3), SolverOptions.DEFAULT.withSeconds(seconds));
        }
        gurobi.releaseLicence();
        gurobi.solve(Models.pathCover(3), SolverOptions.DEFAULT.withSeconds(4));
    }

    @Test
    void oneEnvironmentServesEverySolveUntilItIsReleased() throws IOException {
        assertThat(outputWith(1))
                .containsExactly(
                        "take", "limit 1.0", "limit 2.0", "limit 3.0", "give back", "take", "limit 4.0", "give back");
    }

    @Test
    void aBusyLicenceIsNotCalledAMissingOne() throws IOException {
        assertThat(outputWith(0).get(0))
                .contains("all its tokens are in use", "use limit (1)")
                .doesNotContain("Install");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Single-use license. Another Gurobi process with pid 7 running.|tokens are in use",
                "Too many sessions, 5 active sessions for a baseline of 2|tokens are in use",
                "Overage for too long, 4 active sessions and over the baseline for 34 minutes|tokens are in use",
                "Failed to connect to token server 'licences' (port 41954)|did not answer",
                "No Gurobi license found (user ann, host lab)|found no licence",
                "License expired 2015-04-01|valid for this machine"
            })
    void eachCaseHasItsOwnRemedy(String error, String explanation) {
        assertThat(LicenceProblem.explain(error)).contains(error, explanation);
    }

    private static List<String> outputWith(int tokens) throws IOException {
        Process process = Jvm.with(List.of(
                        "-Dtokens=" + tokens,
                        "-cp",
                        classes + File.pathSeparator + System.getProperty("java.class.path"),
                        GurobiLicenceTest.class.getName()))
                .start();
        return process.inputReader().lines().toList();
    }
}
