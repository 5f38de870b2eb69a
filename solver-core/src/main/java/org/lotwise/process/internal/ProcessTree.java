package org.lotwise.process.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A child process with all that it starts, so that they can be ended together.
 *
 * <p>A process whose parent has died is no longer anyone's descendant. So the child also gets a variable of its own in
 * its environment, which its descendants inherit, and on Linux they are found by that.
 */
public final class ProcessTree {
    /** A process may start another while it is being ended. */
    private static final int MOST_ROUNDS = 5;

    private final String variable =
            "LOTWISE_CHILD_" + ProcessHandle.current().pid() + "_" + Long.toHexString(System.nanoTime());
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
    private final Process root;

    /** Starts the child. */
    public ProcessTree(ProcessBuilder builder) throws IOException {
        builder.environment().put(variable, "1");
        root = builder.start();
    }

    public Process root() {
        return root;
    }

    /** Remembers the descendants, which other systems than Linux cannot find once the child is dead. */
    public void noteDescendants() {
        descendants.removeIf(other -> !other.isAlive());
        root.descendants().forEach(descendants::add);
    }

    /** Ends them all. What they have printed can still be read. */
    public void destroy() {
        noteDescendants();
        root.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        root.onExit().join();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<ProcessHandle> left =
                    ProcessHandle.allProcesses().filter(this::hasVariable).toList();
            if (left.isEmpty()) {
                return;
            }
            left.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private boolean hasVariable(ProcessHandle process) {
        try {
            Path environment = Path.of("/proc", Long.toString(process.pid()), "environ");
            return Files.readString(environment, StandardCharsets.ISO_8859_1).contains(variable + "=");
        } catch (IOException e) {
            // It has ended, it is another user's, or this is not Linux.
            return false;
        }
    }
}
