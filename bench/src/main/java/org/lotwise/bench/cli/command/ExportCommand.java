package org.lotwise.bench.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.ModelFlags;
import org.lotwise.internal.Text;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.method.Method;
import org.lotwise.method.MilpMethod;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.ModelFormat;
import org.lotwise.problem.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise export} writes a MILP for another solver to read. */
@Command(
        name = "export",
        description = "Write an instance's MILP as an LP or MPS file, for any solver to read.",
        footer = {"", "Example: lotwise export instances/examples/example.json --to example.lp"})
public final class ExportCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "FILE", description = "An instance file.")
    private Path file;

    @Option(
            names = "--to",
            order = 0,
            required = true,
            paramLabel = "MODEL",
            description = "A new file whose name ends in .lp or .mps.")
    private Path target = Path.of("");

    @Option(names = "--method", order = 1, paramLabel = "M", description = "rs-milp (default) or rq-milp.")
    private String name = "rs-milp";

    @Mixin
    private ModelFlags modelFlags;

    @Override
    public void run() {
        ModelFormat format = Stream.of(ModelFormat.values())
                .filter(known -> target.toString().toLowerCase(Locale.ROOT).endsWith("." + Text.label(known)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--to is " + Text.quote(target.toString()) + "; give a name that ends in .lp or .mps."));
        if (Files.exists(target)) {
            throw new InvalidInputException(
                    target + " already exists, and is left as it is; choose another --to, or remove it first.");
        }
        Instance instance = InstanceFiles.read(file, this::warn);
        Method method = modelFlags.method(name);
        if (!(method instanceof MilpMethod milp)) {
            throw new InvalidInputException(
                    "--method is " + method.name() + ", which is not one MILP; give rs-milp or rq-milp.");
        }
        LinearModel model = milp.model(instance);
        OutputFiles.write(target, format.text(model));
        err().println("Wrote " + model.variables().size() + " columns and "
                + model.constraints().size() + " rows to " + target);
    }
}
