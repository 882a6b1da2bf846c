package org.lcal.engine.estimation.location;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.lcal.engine.forecast.SecondYear;

/**
 * What a project has for estimating location, and what it asks for. Sectors go by index.
 *
 * @param sectors those to estimate
 * @param weighted those whose attractor weights are estimated too
 * @param priorFactor the factor within which the given values are believed, 19 times in 20, if the settings say one
 * @param fixedExponents the size exponents that are not to be estimated
 */
public record LocationData(
        List<Integer> sectors,
        Set<Integer> weighted,
        Map<Integer, ObservedFlows> flows,
        Map<Integer, Double> meanDisutility,
        Optional<SecondYear> secondYear,
        Optional<Double> priorFactor,
        Map<Integer, Double> fixedExponents) {
    /** The observed mean disutility of each sector that has one over all its pairs of zones. */
    public Map<Integer, Double> observedMeans() {
        return observedMeans(List.of());
    }

    /** The same, and what the flows of the other sectors imply for it, given how they compare with a model. */
    public Map<Integer, Double> observedMeans(List<FlowComparison> comparisons) {
        Map<Integer, Double> means = new TreeMap<>();
        comparisons.forEach(own -> means.put(own.sector(), own.impliedMean()));
        flows.forEach((n, own) -> {
            if (own.coversAllPairs()) {
                means.put(n, own.meanDisutility());
            }
        });
        means.putAll(meanDisutility);
        return means;
    }
}
