package org.lcal.engine.stages;

import java.util.Map;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.calibration.Calibrations;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.wording.DisplayText;

/**
 * The model on its way from the files to the solver. Settings are looked up here without regard to their problems,
 * since validation has reported those.
 */
final class Models {
    /** The scenario as it was read, with its start values, and with the bounds and the level that the settings ask for. */
    static final Stage<Scenario> GIVEN = Stage.shared(Models::given);

    /** Rewording the reason of an excuse is no change of it. */
    static final Stage<Calibrations.Scope> SCOPE = Stage.remade("scope", context -> {
                CalibrateSettings settings = context.get(SettingsFile.CALIBRATE);
                return new Calibrations.Scope(
                        settings.landOnly(), settings.excuses(context.get(GIVEN), Reading.problems(context)));
            })
            .ignoring(String.class);

    static final Stage<Calibrations> CALIBRATIONS = Stage.shared(context -> new Calibrations(
            context.get(SCOPE),
            context.workers(),
            round -> context.progress(
                    "calibrating, round " + round.number() + ", largest change " + DisplayText.error(round.change()))));

    /** With whatever was estimated. */
    static final Stage<Scenario> ESTIMATED = Stage.shared(context -> {
        Scenario given = context.get(GIVEN);
        return EstimateGoal.estimates(context)
                .map(found -> found.handedOn().applyTo(given))
                .orElse(given);
    });

    static final Stage<Model> FINAL = Stage.shared(Models::tuned);

    /**
     * The model that is calibrated: estimated, tuned, and with its excused cells at what it gives them.
     *
     * @param written as Tranus gets it
     * @param solvable as the solver does
     */
    record Model(Scenario written, Scenario solvable, SupplyTies ties) {}

    private Models() {}

    private static Scenario given(Context context) {
        TranusProject project = Sources.project(context);
        Scenario started = project.scenario()
                .withStructure(context.get(LeftOutValues.STAGE).start().structure());
        Scenario read = context.get(SettingsFile.FORECAST).fixSupply(started, Reading.problems(context));
        return context.get(SettingsFile.CALIBRATE).level() == CalibrateSettings.Level.L1S
                ? read.withLevels(new EarlierCalibration(project).shadowPrices("calibrate.level"))
                : read;
    }

    /** Weights follow supply as the settings say, else as estimated, else as the weights themselves show. */
    private static Model tuned(Context context) {
        Scenario estimated = context.get(ESTIMATED);
        Scenario tuned = TuneGoal.tuned(context).map(estimated::withStructure).orElse(estimated);
        Scenario excused = context.get(CALIBRATIONS).excused(tuned);
        return new Model(
                excused,
                context.get(SCOPE).solvable(excused),
                SupplyTies.shownBy(tuned)
                        .and(EstimateGoal.estimates(context)
                                .map(EstimatedModel::sizeExponents)
                                .orElse(Map.of()))
                        .and(statedExponents(context)));
    }

    static Map<Integer, Double> statedExponents(Context context) {
        return context.get(SettingsFile.FORECAST).exponents(context.get(GIVEN), Reading.problems(context));
    }

    static Forecaster forecaster(Context context) {
        return new Forecaster(
                context.workers(),
                round -> context.progress(
                        "forecasting, step " + round.number() + ", largest gap " + DisplayText.error(round.change())));
    }
}
