package org.lcal.engine.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.Calibrations;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.PaperMethods;
import org.lcal.engine.estimation.papers.PaperOptions;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameters;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/**
 * Takes the steps of estimation, each on the results of the one before. Housing comes before location, since it moves
 * the prices that households compare.
 */
public final class EstimationSteps {
    private final Calibrations calibrations;
    private final Workers workers;
    private final Consumer<String> progress;
    private final List<ParameterEstimate> rows = new ArrayList<>();
    private Scenario scenario;
    private List<Finding> housingObstacles = List.of();

    /** All that estimation depends on, besides what calibrations leave out. A step that is not wanted is absent. */
    public record Plan(
            Scenario given,
            Balancing balance,
            Optional<PaperOptions> papers,
            HousingTables tables,
            Optional<HousingEstimator.Options> housing,
            Optional<LocationData> location,
            Expectations expected) {}

    private EstimationSteps(Scenario scenario, Calibrations calibrations, Workers workers, Consumer<String> progress) {
        this.scenario = scenario;
        this.calibrations = calibrations;
        this.workers = workers;
        this.progress = progress;
    }

    /** Throws a {@link org.lcal.engine.estimation.papers.TableProblem} if a table cannot give what is asked of it. */
    public static EstimatedModel take(
            Plan plan, Calibrations calibrations, Workers workers, Consumer<String> progress) {
        return new EstimationSteps(plan.given(), calibrations, workers, progress).take(plan);
    }

    private EstimatedModel take(Plan plan) {
        balance(plan.balance());
        PaperResults papers =
                plan.papers().map(options -> papers(options, plan.tables())).orElse(null);
        HousingEstimator.Result housing = plan.housing()
                .map(options -> papers != null && !papers.curves().isEmpty() ? options.believingTheGiven() : options)
                .flatMap(options -> housing(options, plan))
                .orElse(null);
        LocationEstimator.Result location =
                plan.location().map(data -> location(data, plan.expected())).orElse(null);
        return new EstimatedModel(
                plan.balance(),
                papers,
                housing,
                housingObstacles,
                location,
                plan.location()
                        .map(data -> data.observedMeans(location == null ? List.of() : location.flows()))
                        .orElse(Map.of()),
                EstimatedModel.merge(rows),
                Parameters.of(scenario));
    }

    private void balance(Balancing balance) {
        Map<Parameter, Double> given = Parameter.values(scenario.structure());
        scenario = balance.applyTo(scenario);
        Parameter.values(scenario.structure()).forEach((parameter, value) -> {
            if (parameter.kind() == Parameter.Kind.MINIMUM && balance.factors().containsKey(parameter.other())) {
                rows.add(ParameterEstimate.withoutInterval(
                        parameter, given.getOrDefault(parameter, value), value, Evidence.TOTALS));
            }
        });
    }

    private PaperResults papers(PaperOptions options, HousingTables tables) {
        PaperResults results =
                new PaperMethods(tables, options, calibrations::of, workers, progress).estimate(scenario);
        scenario = results.handedOn().applyTo(scenario);
        rows.addAll(results.rows(tables.has(HousingTables.Table.SURVEY) ? Evidence.SURVEY : Evidence.HOUSEHOLDS));
        return results;
    }

    private Optional<HousingEstimator.Result> housing(HousingEstimator.Options options, Plan plan) {
        Calibration before = calibrations.of(scenario);
        boolean converged = before.converged();
        Optional<HousingEstimator.Result> result = new HousingEstimator(
                        calibrations.scope().solvable(scenario),
                        PricesAndQuantities.of(before.equilibrium()),
                        options,
                        plan.expected(),
                        workers,
                        progress)
                .estimate(calibrations.scope().excusedZones());
        housingObstacles = result.filter(own -> converged)
                .map(own -> calibrations.of(own.applyTo(scenario)).errors())
                .orElse(List.of());
        Optional<HousingEstimator.Result> sound = result.filter(own -> housingObstacles.isEmpty());
        sound.ifPresent(own -> {
            scenario = own.applyTo(scenario);
            rows.addAll(own.estimates());
        });
        return sound;
    }

    private LocationEstimator.Result location(LocationData data, Expectations expected) {
        LocationEstimator.Result result = new LocationEstimator(calibrations.excused(scenario), data, workers, progress)
                .estimate(calibrations::of, SupplyTies.shownBy(scenario), expected);
        scenario = scenario.withStructure(
                Parameter.assign(scenario.structure(), ParameterEstimate.values(result.estimates())));
        rows.addAll(result.estimates());
        return result;
    }
}
