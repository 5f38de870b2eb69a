package org.lotwise.forecast;

import java.util.List;
import java.util.Map;
import org.lotwise.forecast.internal.FitOptions;
import org.lotwise.internal.NamedOptions;

/**
 * What is fixed about the forecasting model. Whatever is not is chosen from the sales.
 *
 * <pre>{@code ModelOptions.AUTO.with("season", "52").with("trend", "off")}</pre>
 */
public final class ModelOptions {
    public static final ModelOptions AUTO = new ModelOptions(Map.of());

    private static final List<String> OPTIONS =
            List.of("season", "harmonics", "trend", "order", "garch", "model", "combine", "keep-all");

    private final Map<String, List<String>> options;
    private final FitOptions parsed;

    private ModelOptions(Map<String, List<String>> options) {
        this.options = options;
        parsed = FitOptions.of(new NamedOptions(name -> options.getOrDefault(name, List.of())));
    }

    /**
     * With one more of the flags of {@code lotwise forecast}, named without its dashes. A flag that takes no value is
     * given as "true".
     */
    public ModelOptions with(String option, String value) {
        return new ModelOptions(NamedOptions.with(options, OPTIONS, option, value));
    }

    FitOptions parsed() {
        return parsed;
    }
}
