package org.lotwise.bench.cli.flags;

import java.io.PrintWriter;
import org.lotwise.internal.Text;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, or a group of flags that is mixed into one. It prints to the command's streams. */
public abstract class CommandPart {
    @Spec
    private CommandSpec spec;

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected final void warn(String message) {
        err().println("warning: " + Text.oneLine(message));
    }

    /** The whole command line, from {@code lotwise} down. */
    protected final CommandLine root() {
        return spec.root().commandLine();
    }
}
