package org.lotwise.method;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * Turns an instance into a policy. Implementations are immutable, and are found with {@link ServiceLoader}: they need a
 * public constructor with no arguments and a line in {@code META-INF/services/org.lotwise.method.Method}.
 */
public interface Method {
    /** The name by which users ask for it. */
    String name();

    /**
     * Solves from scratch.
     *
     * @throws org.lotwise.CannotSolveException if the method does not apply to this instance, or it is too large
     */
    Solution solve(Instance instance);

    /** By default a method refuses every rule, so that none is ignored in silence. */
    default Support support(Rule rule) {
        return Support.REFUSES;
    }

    /**
     * Refuses an instance that has a rule which this method does not take. The command line and sweeps call it before
     * {@link #solve}, and so does every built-in method.
     *
     * @throws CannotSolveException with the names of the method, of the rules, and of the methods that take them
     */
    default void checkRules(Instance instance) {
        Set<Rule> rules = instance.rulesInForce();
        List<String> refused = rules.stream()
                .filter(rule -> support(rule) == Support.REFUSES)
                .map(Rule::key)
                .toList();
        if (!refused.isEmpty()) {
            List<String> others = all().stream()
                    .filter(other -> rules.stream().allMatch(rule -> other.support(rule) != Support.REFUSES))
                    .map(Method::name)
                    .toList();
            throw new CannotSolveException(name() + " does not take the instance's " + String.join(", ", refused) + "; "
                    + (others.isEmpty()
                            ? (rules.size() == 1
                                    ? "no method does, so remove it."
                                    : "no method takes all its rules together, so remove one.")
                            : "use one of: " + String.join(", ", others) + "."));
        }
    }

    /**
     * Whether it takes normal demand with any covariance. One that does not may still take a time series of low order.
     */
    default boolean takesAnyCovariance() {
        return true;
    }

    /** The options that this method declares, which users can then set. {@link TunableMethod} implements this. */
    default List<MethodOption<?>> options() {
        return List.of();
    }

    /** This method with those of the options that concern it. */
    default Method with(MethodOptions options) {
        return this;
    }

    /** The options that concern this method, by name, with the values in force. */
    default Map<String, String> settings() {
        return Map.of();
    }

    /** Every method on the class path, in order of name. */
    static List<Method> all() {
        try {
            return ServiceLoader.load(Method.class).stream()
                    .map(ServiceLoader.Provider::get)
                    .sorted(Comparator.comparing(Method::name))
                    .toList();
        } catch (ServiceConfigurationError e) {
            throw new CannotSolveException(
                    "A method on the class path did not load (" + e.getMessage()
                            + "). Its services file must give the class with its package,"
                            + " and the class needs a public constructor with no arguments.",
                    e);
        }
    }

    /**
     * The method of that name, with its default options.
     *
     * @throws InvalidInputException if there is none
     */
    static Method named(String name) {
        List<Method> all = all();
        return all.stream()
                .filter(method -> method.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("There is no method " + Text.quote(name) + "; "
                        + Text.suggest(name, all.stream().map(Method::name).toList())));
    }
}
