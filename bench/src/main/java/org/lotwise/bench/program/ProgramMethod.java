package org.lotwise.bench.program;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.PolicyFiles;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.method.internal.RuleList;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * A method that is a program in any language. docs/programs.md gives the protocol.
 *
 * <p>The program is started when it is first needed, and again after any failure. Unlike other methods this one has a
 * state: it works on the instance that was last given to {@link #begin}, and is for use by one thread.
 */
public final class ProgramMethod implements Method, InteractivePolicy.Respondent, AutoCloseable {
    /** The Python package lifts every limit: a function cannot be stopped, and the next runs would wait for it. */
    public static final boolean IS_TIMED = !Boolean.getBoolean("lotwise.untimedPrograms");

    /** How long a program may take over one answer, where no timeout is given. */
    static final double DEFAULT_SECONDS = IS_TIMED ? 60 : Integer.MAX_VALUE;

    private final ProgramCommand command;
    private final double timeout;
    private final Consumer<String> echo;
    private volatile @Nullable ProgramProcess process;
    private byte[] request = {};
    private double secondsLeft;

    /**
     * Starts nothing yet.
     *
     * @param timeout the seconds that the program may take over all the answers of a run; infinite for the default
     * @param echo takes the program's standard error as it comes
     */
    public ProgramMethod(ProgramCommand command, double timeout, Consumer<String> echo) {
        this.command = command;
        this.timeout = IS_TIMED ? timeout : Double.POSITIVE_INFINITY;
        this.echo = echo;
    }

    @Override
    public String name() {
        return command.name();
    }

    /** The program is sent the rules, and the simulator enforces them whatever it answers. */
    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS.honouring(Rule.NO_STOCK_OUT, Rule.FILL_RATE).of(rule);
    }

    /** Begins a run on the instance that has this file. */
    public void begin(JsonNode instanceFile) {
        request = Requests.instance(instanceFile);

        secondsLeft = timeout;
    }

    /** Fails if the program has printed more than it was asked for, which would be taken for its next answer. */
    public void end() {
        running().checkSilence();
    }

    @Override
    public Solution solve(Instance instance) {
        ProgramProcess used = process;
        if (used != null && used.isReady()) {
            try {
                return ask(request, answer -> solution(answer, instance));
            } catch (ProgramException e) {
                // A program may have been about to end, its work done, when it was asked again.
                if (e.kind() != ProgramException.Kind.CRASHED || !used.hasFinished()) {
                    throw e;
                }
            }
        }
        destroy();
        process = new ProgramProcess(command, echo);
        return ask(request, answer -> solution(answer, instance));
    }

    /** Lets the program end by itself, and ends it if it does not. */
    @Override
    public void close() {
        Optional.ofNullable(process).ifPresent(ProgramProcess::close);
    }

    /** Ends the program at once. Any thread may call it. */
    public void destroy() {
        Optional.ofNullable(process).ifPresent(ProgramProcess::destroy);
    }

    @Override
    public <T> T ask(byte[] line, Function<Field, T> reader) {
        ProgramProcess program = running();
        String text = Double.isFinite(timeout)
                ? program.exchange(line, secondsLeft, "the timeout of " + Text.number(timeout) + " s")
                : program.exchange(
                        line,
                        DEFAULT_SECONDS,
                        "the limit of " + Text.number(DEFAULT_SECONDS) + " s for an answer, which --timeout replaces");
        secondsLeft -= program.waited();
        try {
            Field answer = Field.parseObject(text, "the answer");
            Optional<Field> error = answer.optional("error");
            if (error.isPresent()) {
                throw new ProgramException(
                        ProgramException.Kind.ERROR,
                        "The program answered with an error: "
                                + StringUtils.abbreviate(
                                        Text.oneLine(error.get().text()), 1000));
            }
            return reader.apply(answer);
        } catch (InvalidInputException e) {
            String reason = text.strip().startsWith("{")
                    ? "is not valid: " + StringUtils.abbreviate(e.getMessage(), 1000)
                            + (text.strip().endsWith("}") ? "" : " An answer must be all on one line.")
                    : "is not a JSON object; print anything but answers on standard error.";
            throw program.fail(ProgramException.Kind.ERROR, "printed " + Text.quote(text) + ", which " + reason);
        }
    }

    private ProgramProcess running() {
        return Objects.requireNonNull(process);
    }

    private Solution solution(Field answer, Instance instance) {
        answer.allowOnly(
                "policy", "interactive", "encoding", "reviewPeriods", "objective", "error", "refusal", "memory");
        Optional<Field> refusal = answer.optional("refusal");
        if (refusal.isPresent()) {
            throw new CannotSolveException(name() + " refused: "
                    + StringUtils.abbreviate(Text.oneLine(refusal.get().text()), 1000));
        }
        Optional<Field> file = answer.optional("policy");
        if (file.isPresent() == answer.optional("interactive").map(Field::truth).orElse(false)) {
            throw new InvalidInputException("give exactly one of policy, \"interactive\": true, refusal and error.");
        }
        if (file.isPresent() && answer.optional("reviewPeriods").isPresent()) {
            throw new InvalidInputException("reviewPeriods is for an interactive program;"
                    + " a policy reviews in the periods that it lists, so leave it out.");
        }
        Policy policy = file.isPresent()
                ? TextFiles.naming("policy", () -> policy(file.get(), instance.periods()))
                : new InteractivePolicy(this, instance, answer);
        return answer.optional("objective")
                .or(() -> file.flatMap(field -> field.optional("objective")))
                .map(objective -> Solution.of(Status.FEASIBLE, policy, objective.number()))
                .orElseGet(() -> Solution.of(Status.FEASIBLE, policy));
    }

    /** The policy in an answer need not state its format, and may hold the objective. */
    public static Policy policy(Field field, int periods) {
        ObjectNode content = JsonNodeFactory.instance.objectNode().put("format", 1);
        JsonNode given = field.json();
        field.keys().stream().filter(key -> !key.equals("objective")).forEach(key -> content.set(key, given.get(key)));
        return PolicyFiles.parse(JsonTree.print(content), periods);
    }
}
