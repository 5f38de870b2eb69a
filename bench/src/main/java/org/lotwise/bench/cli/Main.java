package org.lotwise.bench.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.buyer.BacktestCommand;
import org.lotwise.bench.buyer.FitCommand;
import org.lotwise.bench.buyer.ForecastCommand;
import org.lotwise.bench.buyer.InspectCommand;
import org.lotwise.bench.buyer.PlanCommand;
import org.lotwise.bench.cli.command.BackendsCommand;
import org.lotwise.bench.cli.command.CompletionCommand;
import org.lotwise.bench.cli.command.EvaluateCommand;
import org.lotwise.bench.cli.command.ExportCommand;
import org.lotwise.bench.cli.command.JmhCommand;
import org.lotwise.bench.cli.command.ReportCommand;
import org.lotwise.bench.cli.command.ReproduceCommand;
import org.lotwise.bench.cli.command.SolveCommand;
import org.lotwise.bench.cli.command.SweepCommand;
import org.lotwise.bench.cli.flags.OptionFlags;
import org.lotwise.bench.cli.output.ExitStatus;
import org.lotwise.bench.program.ProgramException;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.internal.Text;
import org.lotwise.process.internal.Jvm;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The entry point, which turns every failure into one message and an exit status. */
@Command(
        name = "lotwise",
        description = "Stochastic lot sizing under correlated demand. With no command it runs reproduce.",
        footer = {
            "",
            "Example: lotwise plan sales.csv --horizon 12 --fixed 5000 --holding 1 --penalty 10",
            "         lotwise solve instances/examples/example.json --method rs-exact --gap"
        },
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        abbreviateSynopsis = true,
        sortOptions = false)
public final class Main {

    /** A command's name is that of its class in lower case, without "Command". */
    private static final List<Class<?>> COMMANDS = List.of(
            ReproduceCommand.class,
            PlanCommand.class,
            ForecastCommand.class,
            InspectCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            SolveCommand.class,
            EvaluateCommand.class,
            SweepCommand.class,
            ReportCommand.class,
            BackendsCommand.class,
            ExportCommand.class,
            JmhCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            order = 100,
            description = "Show the stack trace of a failure.")
    private boolean debug;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Lotwise " + Bundled.version()};
        }
    }

    public static void main(String[] arguments) {
        // No flag takes these types, and picocli would load each of them.
        System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
        if (Boolean.getBoolean("lotwise.endWithParent")) {
            Jvm.endWithParent();
        }
        int status = run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments);
        // Under exec:java the process is Maven's, so success must return and let it finish.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        commandsFor(arguments).forEach(line::addSubcommand);
        line.getSubcommands().values().forEach(command -> addOptionFlags(command.getCommandSpec()));
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(long.class, Main::wholeNumber)
                .registerConverter(Long.class, Main::wholeNumber)
                .setParameterExceptionHandler((e, unused) -> misuse(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> main.report(e, err));
        boolean noCommand = Stream.of(arguments).allMatch("--debug"::equals);
        int status;
        try {
            status = line.execute(Stream.concat(Stream.of("reproduce").filter(name -> noCommand), Stream.of(arguments))
                    .toArray(String[]::new));
        } catch (OutOfMemoryError e) {
            err.println("lotwise: out of memory; give Java more, as in LOTWISE_JAVA_OPTS=-Xmx8g.");
            status = ExitStatus.FAILED;
        } catch (LinkageError | StackOverflowError | AssertionError e) {
            status = main.report(e, err);
        }
        if (out.checkError() && status == 0) {
            err.println("lotwise: the results could not be written to standard output.");
            status = ExitStatus.BAD_INPUT;
        }
        err.flush();
        return status;
    }

    private static void addOptionFlags(CommandSpec command) {
        for (CommandSpec mixin : command.mixins().values()) {
            if (mixin.userObject() instanceof OptionFlags flags) {
                flags.addTo(command);
            }
        }
    }

    /** Reading a command's annotations takes longer than many solves, so only one is set up where that will do. */
    private static List<Class<?>> commandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && !command.equals(CommandLine.HelpCommand.class)
                    && !command.equals(CompletionCommand.class)
                    && command.getSimpleName().toLowerCase(Locale.ROOT).equals(arguments[0] + "command")) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    /** Takes 1e6 as well as 1000000. */
    private static long wholeNumber(String text) {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new CommandLine.TypeConversionException(Text.quote(text) + " is not a whole number within 64 bits");
        }
    }

    private static int misuse(CommandLine.ParameterException e, PrintWriter err) {
        String hint = "";
        if (e instanceof CommandLine.UnmatchedArgumentException unknown
                && !unknown.getSuggestions().isEmpty()) {
            hint = " Did you mean " + unknown.getSuggestions().get(0) + "?";
        }
        err.println("lotwise: " + Text.oneLine(String.valueOf(e.getMessage())) + "." + hint + " See "
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitStatus.BAD_INPUT;
    }

    private int report(Throwable e, PrintWriter err) {
        if (e instanceof CancellationException) {
            return ExitStatus.STOPPED;
        }
        if (debug) {
            e.printStackTrace(err);
        }
        if (e instanceof InvalidInputException || e instanceof CannotSolveException || e instanceof ProgramException) {
            err.println("lotwise: " + Text.oneLine(String.valueOf(e.getMessage())));
            return e instanceof InvalidInputException ? ExitStatus.BAD_INPUT : ExitStatus.NO_SOLUTION;
        }
        err.println("lotwise: unexpected failure: " + e + (debug ? "" : ". Add --debug for the stack trace."));
        return ExitStatus.FAILED;
    }

    /** UTF-8 whatever the locale, as JSON requires and as the files are. */
    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
