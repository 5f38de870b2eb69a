package org.lotwise.method.internal.variant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;

/** An entry in a list of methods: a name, and then any options of its own, as in "rs-exact variance=independent". */
public record MethodEntry(Method method, Map<String, String> own) {
    public static MethodEntry parse(String text) {
        return parse(text, List.of());
    }

    /** It may also name one of some methods that are not on the class path. */
    public static MethodEntry parse(String text, List<Method> others) {
        List<String> words = List.of(text.strip().split("(?U)\\s+", -1));
        Method method = others.stream()
                .filter(other -> other.name().equalsIgnoreCase(words.get(0)))
                .findFirst()
                .orElseGet(() -> Method.named(words.get(0)));
        Map<String, String> own = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            String[] parts = word.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(Text.quote(word) + " after " + method.name()
                        + " is not an option; write it as in variance=independent, with a comma between methods.");
            }
            String name = knownName(method, parts[0]);
            MethodOptions alone = OptionNames.set(method, MethodOptions.DEFAULT, Map.of(name, parts[1]), "");
            if (!method.with(alone).settings().containsKey(name)) {
                throw new InvalidInputException(name + " has no effect on " + method.name() + "; remove it.");
            }
            if (own.put(name, parts[1]) != null) {
                throw new InvalidInputException(method.name() + " has " + name + " twice; keep one of the two.");
            }
        }
        return new MethodEntry(method, own);
    }

    /**
     * The method with options that it shares with others, such as a grid's. Its own take their place.
     *
     * @param fieldPrefix what an error puts before the name of a shared option
     */
    public Variant with(MethodOptions base, Map<String, String> shared, String fieldPrefix) {
        return Variant.of(method, OptionNames.set(method, OptionNames.set(method, base, shared, fieldPrefix), own, ""));
    }

    private static String knownName(Method method, String typed) {
        List<String> names = OptionNames.offeredBy(List.of(method)).stream()
                .map(MethodOption::name)
                .toList();
        String name = typed.toLowerCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw new InvalidInputException(
                    "An option of " + method.name() + " is " + Text.quote(typed) + "; " + Text.suggest(typed, names));
        }
        return name;
    }
}
