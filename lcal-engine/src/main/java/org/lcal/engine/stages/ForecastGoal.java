package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.model.Label;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.ForecastChapter;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.report.summaries.YearSummary;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.Observed;
import org.lcal.engine.review.YearScore;
import org.lcal.engine.stages.OptionalTask.Maybe;
import org.lcal.engine.wording.YearWords;

/** Projects the later scenarios, predicts the later observed years, and adds the results to the calibrated Tranus project. */
final class ForecastGoal extends OptionalTask<ForecastGoal.Result> {
    /** The forecasts without their bands, which is all that the gate and the lock need. */
    static final Stage<Maybe<Result>> CENTRAL = stage(Goal.FORECAST, ForecastGoal::forecast);

    static final Stage<Maybe<Result>> STAGE = Stage.stored("forecast-bands", context -> {
        context.useOutputsOf(CENTRAL);
        Maybe<Result> central = context.get(CENTRAL);
        Result result = central.result();
        return result == null || result.forecasts().solved().isEmpty()
                ? central
                : Maybe.of(new Result(
                        BandFiles.write(result.forecasts(), context),
                        result.notes(),
                        result.measurements(),
                        result.costsUsed()));
    });

    private static final int SHOWN = 12;
    private static final int ROWS = 30;

    /**
     * The forecasts, with lines for the log that say what was done for Tranus's sake.
     *
     * @param measurements what the tests of the laws found in these scenarios
     * @param costsUsed in words, by scenario
     */
    record Result(
            Forecasts forecasts, List<String> notes, List<Measurement> measurements, Map<String, String> costsUsed)
            implements Serializable {}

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
                        || context.get(SettingsFile.REALISM_WANTED)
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
                                        List.of(new YearScore(
                                                Observed.SECOND,
                                                null,
                                                "Nothing is forecast from a calibration that has not converged.")),
                                        List.of(),
                                        Accounts.NONE),
                                List.of(),
                                List.of(),
                                Map.of()));
    }

    @Override
    void log(Result result, Context context, Console console) {
        Forecasts forecasts = result.forecasts();
        CalibrateGoal.Result calibration = context.get(CalibrateGoal.STAGE);
        List<Label> sectors = calibration.baseYear().sectors();
        List<Comparison> changes = Comparison.all(
                calibration.baseYear(),
                Forecasts.Figures.of(calibration.baseYear(), calibration.trips(), forecasts.base()),
                forecasts);
        Block.Items.capped(result.notes(), SHOWN).items().forEach(console::info);
        if (!changes.isEmpty()) {
            console.info(
                    changes.size() > ROWS
                            ? "The first " + ROWS + " scenarios, of which the report has all:"
                            : "Each scenario in the region, and in the zones where it acts:");
            console.table(ForecastSummary.scenarios(changes.subList(0, Math.min(ROWS, changes.size()))));
        }
        forecasts.years().forEach(year -> log(year, sectors, console));
        console.warnOnce(
                Stream.concat(forecasts.failures().stream(), forecasts.cautions().stream())
                        .toList(),
                SHOWN);
        console.warnOnce(context.get(TransportCheck.STAGE).doubts(), SHOWN);
        RealismChecks.log(context, console);
        console.info(
                "Forecasts: " + console.shown("forecast") + console.timing(CENTRAL, STAGE, RealismChecks.EXPERIMENTS));
    }

    private static void log(YearScore score, List<Label> sectors, Console console) {
        YearScore.Scores scores = score.scores();
        if (scores == null) {
            return;
        }
        YearWords words = new YearWords(score.year().toString(), sectors);
        console.info("The error in the " + score.year()
                + (score.year() == Observed.THIRD ? ", which no estimate has seen" : "")
                + ", of the model and of three naive rivals:");
        console.table(YearSummary.activity(scores.activity(), sectors));
        words.factors(scores.factors()).ifPresent(console::info);
        words.defeat(scores.activity()).ifPresent(console::warn);
        if (!scores.rents().scores().sectors().isEmpty()) {
            console.info("The error in the pattern of its rents, and the change of their mean since the base year:");
            console.table(YearSummary.rents(scores.rents(), sectors));
            words.defeat(scores.rents()).ifPresent(console::warn);
        }
        words.copied(scores.rents()).ifPresent(console::info);
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(STAGE, RealismChecks.EXPERIMENTS, RealismChecks.STAGE, TransportCheck.STAGE);
    }

    @Override
    Chapter chapter(Result result, Context context) {
        return ForecastChapter.of(
                CalibrateGoal.results(context, Optional.of(result.forecasts())),
                result.forecasts(),
                context.get(Sources.OUTLINES).value());
    }
}
