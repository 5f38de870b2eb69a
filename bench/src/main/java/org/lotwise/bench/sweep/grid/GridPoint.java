package org.lotwise.bench.sweep.grid;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Text;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** One combination of a grid's parameters. It builds its instance on demand, so a large grid stays small in memory. */
public record GridPoint(
        Shape shape, double fixed, double unit, double holding, double penalty, double opening, GridRules rules) {
    /** The part of a point that fixes demand. */
    public record Shape(String pattern, List<Double> means, GridDemand kind) {
        DemandModel demand() {
            return kind.withMeans().apply(meanArray());
        }

        private double[] meanArray() {
            return means.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** The name lists every parameter, so it names the same instance in every grid. */
    public String name() {
        return shape.pattern() + " K=" + Text.number(fixed) + " c=" + Text.number(unit) + " h=" + Text.number(holding)
                + " b=" + Text.number(penalty) + " I=" + Text.number(opening) + " "
                + shape.kind().label() + RuleLabels.of(rules);
    }

    public Instance instance() {
        return instance(shape.demand());
    }

    /** The content of a file that holds the same instance. */
    public JsonNode file() {
        return InstanceFile.of(instance(), shape.kind().block().apply(shape.meanArray()));
    }

    Instance instance(DemandModel demand) {
        return rules.instance(
                name(), Costs.constant(shape.means().size(), fixed, unit, holding, penalty), opening, demand);
    }
}
