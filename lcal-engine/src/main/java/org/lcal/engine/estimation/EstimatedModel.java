package org.lcal.engine.estimation;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.Folds;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameters;

/**
 * All that the steps of estimation found. A step that was not asked for is absent.
 *
 * @param papers the rents, demand curves and penalties by the methods of the papers
 * @param housing absent too if there was nothing to estimate, or if the model does not calibrate with it
 * @param housingObstacles why it does not
 * @param observedTrips the observed mean disutility of the sectors that have one
 * @param rows each parameter once, with its value in the source and its last estimate
 */
public record EstimatedModel(
        Balancing balance,
        @Nullable PaperResults papers,
        HousingEstimator.@Nullable Result housing,
        List<Finding> housingObstacles,
        LocationEstimator.@Nullable Result location,
        Map<Integer, Double> observedTrips,
        List<ParameterEstimate> rows,
        Parameters handedOn)
        implements Serializable {
    public Uncertainty uncertainty() {
        return (housing == null ? Uncertainty.NONE : housing.uncertainty())
                .and(location == null ? Uncertainty.NONE : location.uncertainty());
    }

    public Folds folds() {
        return location == null ? Folds.NONE : location.whole().folds();
    }

    /** The size exponents of the transportable sectors. Those of local goods show in their weights. */
    public Map<Integer, Double> sizeExponents() {
        Map<Integer, Double> exponents =
                TrialModel.exponents(location == null ? Map.of() : ParameterEstimate.values(location.estimates()));
        exponents.values().removeIf(exponent -> exponent == 0);
        return exponents;
    }

    /**
     * The rows of several steps as one list. A later step that leaves a value as it found it takes nothing from the step
     * that found it.
     */
    public static List<ParameterEstimate> merge(List<ParameterEstimate> rows) {
        Map<Parameter, ParameterEstimate> merged = new LinkedHashMap<>();
        rows.forEach(row -> merged.merge(
                row.parameter(),
                row,
                (first, later) -> new ParameterEstimate(
                        first.parameter(),
                        first.given(),
                        later.estimate(),
                        later.low(),
                        later.high(),
                        later.evidence() == Evidence.PRIOR ? first.evidence() : later.evidence())));
        return List.copyOf(merged.values());
    }
}
