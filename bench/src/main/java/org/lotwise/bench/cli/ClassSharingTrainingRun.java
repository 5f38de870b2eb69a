package org.lotwise.bench.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/** Runs the quick commands once, so that the launcher can put the classes that they load in a shared archive. */
final class ClassSharingTrainingRun {
    private ClassSharingTrainingRun() {}

    /** It is run in the root of the checkout, and loads no native solver. */
    public static void main(String[] arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : List.of(
                "solve instances/examples/example.json --method rs-exact --paths 1000 --gap",
                "solve instances/examples/ar1.json --method ss-replan --paths 0 --observed 48 --json",
                "evaluate instances/examples/example.json instances/examples/example-policy.json --paths 1000",
                "plan instances/histories/shop-weekly.csv --horizon 4 --fixed 50 --holding 1 --penalty 9 --paths 100",
                "plan instances/histories/shop-till.csv --every week"
                        + " --items instances/histories/shop-items.csv --fill-rate 0.95 --fixed 4"
                        + " --holding-rate 0.3 --item 00210",
                "forecast instances/histories/shop-weekly.csv --horizon 4 --json",
                "inspect instances/histories/shop-weekly.csv --every month",
                "--help")) {
            if (Main.run(nowhere, nowhere, command.split(" ")) != 0) {
                throw new IllegalStateException("The training run of " + command + " failed.");
            }
        }
    }
}
