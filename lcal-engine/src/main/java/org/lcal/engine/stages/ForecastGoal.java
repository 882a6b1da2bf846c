package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Responses;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.ForecastChapter;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;

/** Projects the later scenarios, predicts the second year, and adds the results to the calibrated Tranus project. */
final class ForecastGoal extends OptionalTask<ForecastGoal.Result> {
    /** The forecasts without their bands, which is all that the gate and the lock need. */
    static final Stage<Maybe<Result>> CENTRAL = stage(Goal.FORECAST, ForecastGoal::forecast);

    static final Stage<Maybe<Result>> STAGE = Stage.stored("forecast-bands", context -> {
        context.useOutputsOf(CENTRAL);
        Maybe<Result> central = context.get(CENTRAL);
        Result result = central.result();
        return result == null || result.forecasts().solved().isEmpty()
                ? central
                : Maybe.of(new ForecastFiles(context).writeWithBands(result));
    });

    /** The calibrated base year, unless nothing is forecast from it or nobody travels. */
    static final Stage<Optional<Bands.Start>> START = Stage.remade("responses-start", context -> {
        boolean forecasts =
                !Options.skips(context, Goal.FORECAST) && idleBecause(context).isEmpty();
        return Optional.of(context.get(CalibrateGoal.STAGE))
                .filter(base -> forecasts
                        && base.baseYear().converged()
                        && !base.trips().isEmpty())
                .map(base -> new Bands.Start(
                        Year.of(context.get(Models.FINAL).written(), base.state()),
                        context.get(Models.FINAL).ties()));
    });

    /** How the model responds to rents, costs and floorspace. Only the report needs it, so the goal does not wait. */
    static final Stage<Responses[]> RESPONSES = Stage.stored(
            "responses",
            context -> context.get(START)
                    .map(start -> Responses.of(start.year(), start.ties(), Models.forecaster(context)))
                    .orElse(List.of())
                    .toArray(Responses[]::new));

    private static final int SHOWN = 12;

    /**
     * The forecasts, with lines for the log that say what was done for Tranus's sake.
     *
     * @param ofScenarios how many of the first cautions concern single scenarios
     */
    record Result(Forecasts forecasts, List<String> notes, int ofScenarios) implements Serializable {}

    ForecastGoal() {
        super(STAGE);
    }

    /** The base year and its forecasts. */
    static ModelResults results(Context context) {
        return CalibrateGoal.results(context, context.get(CENTRAL).optional().map(Result::forecasts));
    }

    /** Why there is nothing to forecast, if so. */
    static Optional<String> idleBecause(Context context) {
        if (context.get(SettingsFile.SECOND_YEAR).isPresent()) {
            return Optional.empty();
        }
        if (context.get(SettingsFile.CALIBRATE).landOnly()) {
            return Optional.of("only land is calibrated");
        }
        return context.get(SettingsFile.FORECAST).stated()
                        || !Sources.project(context).later().isEmpty()
                ? Optional.empty()
                : Optional.of("there is no later scenario and no second year");
    }

    private static Maybe<Result> forecast(Context context) throws IOException {
        Optional<String> idle = idleBecause(context);
        if (idle.isPresent()) {
            return Maybe.idle(idle.get());
        }
        context.useOutputsOf(CalibrateGoal.STAGE);
        return Maybe.of(
                context.get(CalibrateGoal.STAGE).baseYear().converged()
                        ? new ForecastFiles(context).write()
                        : new Result(
                                new Forecasts(
                                        List.of(),
                                        null,
                                        "Nothing is forecast from a calibration that has not converged.",
                                        List.of()),
                                List.of(),
                                0));
    }

    @Override
    void log(Result result, Context context, Console console) {
        Forecasts forecasts = result.forecasts();
        ModelResults results = CalibrateGoal.results(context, Optional.of(forecasts));
        result.notes().forEach(console::info);
        ForecastSummary.scenarios(results, forecasts).ifPresent(table -> {
            console.info("Each scenario against the one before:");
            console.table(table);
        });
        Hindcast test = forecasts.hindcast();
        if (test != null) {
            console.info("The error in the second year, of the model and of three naive rivals:");
            console.table(ForecastSummary.hindcast(test, results.baseYear().sectors()));
            ForecastSummary.defeat(test, results.baseYear().sectors()).ifPresent(console::warn);
        }
        console.warnOnce(
                Stream.concat(forecasts.failures().stream(), forecasts.cautions().stream())
                        .toList(),
                SHOWN);
        console.info("Forecasts: " + console.shown("forecast") + console.timing(CENTRAL, STAGE));
    }

    @Override
    Chapter chapter(Result result, Context context) {
        return ForecastChapter.of(
                CalibrateGoal.results(context, Optional.of(result.forecasts())),
                result.forecasts(),
                context.get(Sources.OUTLINES).value());
    }
}
