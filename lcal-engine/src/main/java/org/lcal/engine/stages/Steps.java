package org.lcal.engine.stages;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.settings.LocationSettings;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.wording.StepsTaken;
import org.lcal.engine.wording.StepsTaken.Step;

/** Finds out which steps lie behind the model that is calibrated. */
final class Steps {
    static final Stage<StepsTaken> TAKEN = Stage.remade("steps-taken", Steps::taken);

    private Steps() {}

    private static StepsTaken taken(Context context) {
        Models.Model model = context.get(Models.FINAL);
        Scenario scenario = model.written();
        Scenario untuned = context.get(Models.ESTIMATED);
        StepsTaken steps = StepsTaken.NONE
                .and(Step.SECOND_YEAR, context.get(SettingsFile.SECOND_YEAR).isPresent())
                .and(
                        Step.FIXED_SUPPLY,
                        !context.get(SettingsFile.FORECAST).fixed().named().isEmpty())
                .and(
                        Step.FOLLOWS_SUPPLY,
                        scenario.sectorsWhere(n -> model.ties().of(n) != 0))
                .and(Step.TUNED, scenario.sectorsWhere(n -> !scenario.sector(n).equals(untuned.sector(n))));
        Optional<EstimatedModel> estimates = EstimateGoal.estimates(context);
        if (estimates.isEmpty()) {
            return steps;
        }
        EstimateSettings settings = context.get(SettingsFile.ESTIMATE);
        boolean housed = estimates.get().housing() != null;
        StepsTaken estimated = steps.and(Step.BALANCE, settings.balances())
                .and(Step.HOUSING, housed)
                .and(Step.HOUSING_FAILED, settings.housing().isPresent() && !housed)
                .and(
                        Step.SIZE_TERM,
                        settings.housing().flatMap(own -> own.sizeTerm()).orElse(false));
        return settings.location()
                .map(location -> located(estimated, location, scenario))
                .orElse(estimated);
    }

    private static StepsTaken located(StepsTaken steps, LocationSettings location, Scenario scenario) {
        return steps.and(Step.LOCATION, true)
                .and(Step.LOCATION, sectors(location.only().isEmpty(), location.only(), scenario))
                .and(Step.TRIPS, sectors(false, location.flows().keySet(), scenario))
                .and(Step.TRIPS, sectors(false, location.meanDisutility().keySet(), scenario))
                .and(
                        Step.ATTRACTORS,
                        sectors(
                                location.attractors().all(),
                                location.attractors().named(),
                                scenario))
                .and(Step.SECOND_YEAR_AS_EVIDENCE, steps.has(Step.SECOND_YEAR) && location.usesSecondYear());
    }

    private static IntStream sectors(boolean all, Collection<Reference> named, Scenario scenario) {
        return all
                ? scenario.sectorsWhere(scenario::isTransportable)
                : named.stream().mapToInt(sector -> sector.resolve(scenario.sectorLabels(), "sector"));
    }
}
