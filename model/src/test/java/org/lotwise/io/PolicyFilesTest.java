package org.lotwise.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;

class PolicyFilesTest {
    @TempDir
    Path folder;

    static Stream<Policy> policies() {
        return Stream.of(
                new RsPolicy(3, List.of()),
                new RsPolicy(3, List.of(new RsPolicy.Review(1, 1 / 3.0), new RsPolicy.Review(3, -2))),
                new RqPolicy(3, List.of(new RqPolicy.Order(2, 1e-7))),
                new SsPolicy(3, List.of(new SsPolicy.Rule(3, -4, 17.5))));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void aWrittenPolicyReadsBackToTheLastBit(Policy policy) {
        Path file = folder.resolve("new/policy.json");
        PolicyFiles.write(policy, file);
        assertThat(PolicyFiles.read(file, 3))
                .hasSameClassAs(policy)
                .usingRecursiveComparison()
                .isEqualTo(policy);
        assertThatThrownBy(() -> PolicyFiles.read(file, 4))
                .hasMessageContaining("periods is 3, but the instance has 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "reviews": [{"period": 4, "orderUpTo": 1}]   | reviews (entry 1).period is 4; give a whole number
            "reviews": [{"period": 1.5, "orderUpTo": 1}] | give a whole number
            "reviews": [{"period": 1, "orderUp": 1}]     | did you mean "orderUpTo"?
            "orders": [{"period": 1, "quantity": -1}]    | quantity (period 1) is -1
            "orders": [{"period": 1, "quantity": 1}, {"period": 1, "quantity": 2}] | period 1 twice
            "rules": [{"period": 1, "reorderPoint": 9, "orderUpTo": 1}]            | swap the two
            "rules": [], "orders": []                    | give exactly one of
            """)
    void refusesBadPolicies(String body, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("policy.json"), "{\"format\": 1, " + body + "}");
        assertThatThrownBy(() -> PolicyFiles.read(file, 3)).hasMessageContainingAll(file.toString(), message);
    }
}
