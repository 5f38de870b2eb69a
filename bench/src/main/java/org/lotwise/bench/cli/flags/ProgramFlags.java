package org.lotwise.bench.cli.flags;

import java.util.ArrayList;
import java.util.List;
import org.lotwise.bench.program.ProgramCommand;
import picocli.CommandLine.Option;

/** The flag that makes a program in any language a method, shared by {@code sweep} and {@code solve}. */
public final class ProgramFlags extends CommandPart {
    @Option(
            names = "--program",
            order = 15,
            paramLabel = "NAME=COMMAND",
            description = "A method in any language, as in mine=\"python3 my_method.py\". It reads and prints one JSON"
                    + " object a line, and no shell runs it.")
    private List<String> flags = new ArrayList<>();

    public List<ProgramCommand> commands() {
        return ProgramCommand.parseAll(flags);
    }

    /** Warns of each program that is not among the methods. */
    public void warnOfUnused(List<ProgramCommand> programs, List<String> methods) {
        programs.stream()
                .filter(program -> methods.stream().noneMatch(program::isCalled))
                .forEach(program ->
                        warn("--program " + program.name() + " is not among the methods asked for, so it is not run."));
    }
}
