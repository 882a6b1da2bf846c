package org.lcal.engine.stages;

import java.util.List;
import org.lcal.engine.build.Context;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.Verdict;

/**
 * A model's results, and the verdict on them.
 *
 * @param estimates none unless something was estimated
 */
public record Review(ModelResults results, List<ParameterEstimate> estimates, Verdict verdict) {
    static Review of(Context context, Verdict verdict) {
        return new Review(
                ForecastGoal.results(context),
                EstimateGoal.estimates(context).map(EstimatedModel::rows).orElse(List.of()),
                verdict);
    }
}
