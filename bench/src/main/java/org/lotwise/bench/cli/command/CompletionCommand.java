package org.lotwise.bench.cli.command;

import org.lotwise.bench.cli.flags.CommandPart;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code lotwise completion} prints a script for the shell's completion. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"", "Example: source <(lotwise completion)"})
public final class CompletionCommand extends CommandPart implements Runnable {
    @Override
    public void run() {
        out().print(AutoComplete.bash("lotwise", root()));
    }
}
