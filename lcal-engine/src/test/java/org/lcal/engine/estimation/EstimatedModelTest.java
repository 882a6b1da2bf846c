package org.lcal.engine.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.housing.LawfulFit;
import org.lcal.engine.estimation.location.Folds;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.location.ModelFit;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameters;

class EstimatedModelTest {
    private static final Parameter PENALTY = Dwellers.penalty(FAMILIES, FLATS);

    private static EstimatedModel model(HousingEstimator.Result housing, LocationEstimator.Result location) {
        return new EstimatedModel(
                Balancing.NONE,
                null,
                housing,
                List.of(),
                location,
                Map.of(),
                List.of(),
                Parameters.of(Dwellers.of(Dwellers.TRUTH, 1, 0)));
    }

    private static ParameterEstimate exponent(int sector, double value) {
        return ParameterEstimate.withoutInterval(
                new Parameter(Parameter.Kind.SIZE_EXPONENT, sector), 0, value, Evidence.SECOND_YEAR);
    }

    @Test
    void stepsThatWereNotTakenAddNothing() {
        assertThat(model(null, null))
                .returns(Uncertainty.NONE, EstimatedModel::uncertainty)
                .returns(Folds.NONE, EstimatedModel::folds)
                .returns(Map.of(), EstimatedModel::sizeExponents);
    }

    @Test
    void bothStepsAddUncertaintyAndLocationAloneItsFoldsAndSizeExponents() {
        Folds folds = new Folds(new Grid(new double[][] {{1.1}}));

        EstimatedModel model = model(
                new HousingEstimator.Result(
                        List.of(exponent(FLATS, 1)),
                        new Uncertainty(List.of(Map.of(PENALTY, 0.1))),
                        List.of(),
                        List.of(),
                        LawfulFit.Notes.NONE),
                new LocationEstimator.Result(
                        List.of(exponent(WORKERS, 0.6), exponent(SHOPS, 0)),
                        new Uncertainty(List.of(Map.of(PRICE_SCALE, 0.2))),
                        List.of(),
                        List.of(),
                        new ModelFit.Result(List.of(), Uncertainty.NONE, folds, List.of(), List.of(), true, false),
                        List.of()));

        assertThat(model.uncertainty().ways()).containsExactly(Map.of(PENALTY, 0.1), Map.of(PRICE_SCALE, 0.2));
        assertThat(model.folds()).isEqualTo(folds);
        assertThat(model.sizeExponents()).isEqualTo(Map.of(WORKERS, 0.6));
    }

    @Test
    void mergedRowsKeepTheFirstGivenValueAndTheLastEstimate() {
        ParameterEstimate other = exponent(WORKERS, 0.6);

        assertThat(EstimatedModel.merge(List.of(
                        new ParameterEstimate(PENALTY, 1, 2, 1.5, 2.5, Evidence.SURVEY),
                        other,
                        new ParameterEstimate(PENALTY, 2, 3, 2.8, 3.2, Evidence.BASE_YEAR))))
                .containsExactly(new ParameterEstimate(PENALTY, 1, 3, 2.8, 3.2, Evidence.BASE_YEAR), other);
    }

    @Test
    void aLaterStepThatLeavesAValueKeepsTheEvidenceThatFoundIt() {
        assertThat(EstimatedModel.merge(List.of(
                        new ParameterEstimate(PENALTY, 1, 2, 1.5, 2.5, Evidence.SURVEY),
                        new ParameterEstimate(PENALTY, 2, 2, 1, 4, Evidence.PRIOR))))
                .containsExactly(new ParameterEstimate(PENALTY, 1, 2, 1, 4, Evidence.SURVEY));
    }
}
