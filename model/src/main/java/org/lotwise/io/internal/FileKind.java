package org.lotwise.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/** What a JSON file is, going by its keys, so that a file given in the wrong place is not taken for a faulty one. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum FileKind {
    RESULT("the output of --json (--save-policy writes a policy file)", "simulatedCost"),
    GRID("a grid (sweep runs those)", "patterns"),
    POLICY("a policy (evaluate takes one after the instance)", "reviews", "orders", "rules", "bands"),
    INSTANCE("an instance (solve and evaluate take one first)", "mean", "file", "periods"),
    TABLE("a published table (reproduce takes those)", "cases");

    private final String description;
    private final List<String> marks;

    FileKind(String description, String... marks) {
        this.description = description;
        this.marks = List.of(marks);
    }

    /** Refuses a file that is plainly of another kind. */
    void check(JsonNode root) {
        Optional<FileKind> other =
                Stream.of(values()).filter(kind -> kind.marks(root)).findFirst();
        if (other.isPresent() && other.get() != this) {
            throw new InvalidInputException("this looks like " + other.get().description + "; give "
                    + (this == INSTANCE ? "an " : "a ") + Text.label(this) + " file here.");
        }
    }

    private boolean marks(JsonNode root) {
        // An instance has orders too, for its limits.
        return !(this == POLICY && root.has("demand"))
                && marks.stream().anyMatch((this == INSTANCE ? root.path("demand") : root)::has);
    }
}
