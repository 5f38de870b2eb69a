package org.lotwise.io.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lotwise.policy.Policy;

/** A fixed policy as JSON, the same in policy files and in a command's output. */
public final class PolicyJson {
    private PolicyJson() {}

    /**
     * An object with one key, whose list has the entries of each period in turn; empty if the policy is not a fixed
     * one.
     */
    public static Optional<ObjectNode> of(Policy policy) {
        return policy.schedule().map(schedule -> {
            ObjectNode json = JsonNodeFactory.instance.objectNode();
            ArrayNode list = json.putArray(schedule.name());
            for (int period = 1; period <= policy.periods(); period++) {
                for (List<Map.Entry<String, Double>> numbers : schedule.entries(period)) {
                    ObjectNode entry = list.addObject().put("period", period);
                    numbers.forEach(value -> entry.put(value.getKey(), value.getValue()));
                }
            }
            return json;
        });
    }
}
