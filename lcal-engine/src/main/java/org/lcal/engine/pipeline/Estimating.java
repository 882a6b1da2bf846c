package org.lcal.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.Balancing;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.PaperMethods;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.estimation.papers.TableProblem;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameters;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.stages.Layout;

/**
 * Takes the steps of the estimate goal, each on the results of the one before. Housing comes before location, since it
 * moves the prices that households compare.
 */
final class Estimating {
    private final Run run;
    private final EstimateSettings settings;
    private final List<ParameterEstimate> rows = new ArrayList<>();
    private Scenario scenario;
    private List<Finding> housingObstacles = List.of();

    Estimating(Run run) {
        this.run = run;
        settings = run.settings.estimate();
        scenario = run.given();
    }

    EstimatedModel run() {
        Balancing balance = run.balancing();
        Map<Parameter, Double> given = Parameter.values(scenario.structure());
        scenario = balance.applyTo(scenario);
        Parameter.values(scenario.structure()).forEach((parameter, value) -> {
            if (parameter.kind() == Parameter.Kind.MINIMUM && balance.factors().containsKey(parameter.other())) {
                rows.add(ParameterEstimate.withoutInterval(
                        parameter, given.getOrDefault(parameter, value), value, Evidence.TOTALS));
            }
        });
        PaperResults papers = settings.hasPaperSteps() ? papers() : null;
        HousingEstimator.Result housing =
                settings.housing().flatMap(this::housing).orElse(null);
        Optional<LocationData> data = run.locationData();
        LocationEstimator.Result location = data.map(this::location).orElse(null);
        return new EstimatedModel(
                balance,
                papers,
                housing,
                housingObstacles,
                location,
                data.map(LocationData::observedMeans).orElse(Map.of()),
                EstimatedModel.merge(rows),
                Parameters.of(scenario));
    }

    private PaperResults papers() {
        HousingTables tables = run.sources.readTables();
        try {
            PaperResults estimation = new PaperMethods(
                            tables, settings.options(), run::calibrate, run.workers, run::progress)
                    .estimate(scenario);
            scenario = estimation.handedOn().applyTo(scenario);
            rows.addAll(
                    estimation.rows(tables.has(HousingTables.Table.SURVEY) ? Evidence.SURVEY : Evidence.HOUSEHOLDS));
            return estimation;
        } catch (TableProblem e) {
            InputFile file = run.sources.tables().getOrDefault(e.table(), run.sources.file(Layout.SETTINGS));
            Place place = e.table() == HousingTables.Table.SUBSTITUTES
                    ? run.sources.project().origins().place(Origins.Input.SUBSTITUTES, e.line(), Origins.ANY)
                    : file.place().at(e.line());
            throw new BadInput(place, String.valueOf(e.getMessage()), e.remedy());
        }
    }

    private Optional<HousingEstimator.Result> housing(HousingEstimator.Options options) {
        Calibration before = run.calibrate(scenario);
        boolean converged = before.converged();
        Optional<HousingEstimator.Result> result = new HousingEstimator(
                        run.solvable(scenario),
                        PricesAndQuantities.of(before.equilibrium()),
                        options,
                        run.workers,
                        run::progress)
                .estimate(run.excusedZones());
        housingObstacles = result.filter(own -> converged)
                .map(own -> run.calibrate(own.applyTo(scenario)).errors())
                .orElse(List.of());
        Optional<HousingEstimator.Result> sound = result.filter(own -> housingObstacles.isEmpty());
        sound.ifPresent(own -> {
            scenario = own.applyTo(scenario);
            rows.addAll(own.estimates());
        });
        return sound;
    }

    private LocationEstimator.Result location(LocationData data) {
        LocationEstimator.Result result = new LocationEstimator(run.excused(scenario), data, run.workers, run::progress)
                .estimate(run::calibrate, SupplyTies.shownBy(scenario));
        scenario = scenario.withStructure(
                Parameter.assign(scenario.structure(), ParameterEstimate.values(result.estimates())));
        rows.addAll(result.estimates());
        return result;
    }
}
