package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.ForecastChapter;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;

/** Projects the later scenarios, predicts the second year, and adds the results to the calibrated Tranus project. */
final class ForecastStage extends OptionalStage<ForecastStage.Result> {
    static final String NAME = "forecast";

    private static final int SHOWN = 12;

    private final Validation validation;
    private final CalibrationStage calibration;

    /** The notes are for the log, and say what was done for Tranus's sake. */
    record Result(Forecasts forecasts, List<String> notes) implements Serializable {}

    ForecastStage(Run run, Validation validation, CalibrationStage calibration) {
        super(run, NAME, Result.class);
        this.validation = validation;
        this.calibration = calibration;
    }

    @Override
    Optional<String> idleBecause() throws IOException {
        boolean asked = run.settings.secondYear().isPresent()
                || (!run.settings.calibrate().landOnly()
                        && (validation.result().laterScenarios() > 0
                                || run.settings.forecast().stated()));
        return asked
                ? Optional.empty()
                : Optional.of(
                        run.settings.calibrate().landOnly()
                                ? "only land is calibrated"
                                : "there is no later scenario and no second year");
    }

    @Override
    String fingerprint() throws IOException {
        return Digests.of(
                calibration.fingerprint(),
                isActive(),
                run.sources.checksums(run.sources.secondYear().stream().toList()));
    }

    @Override
    List<Path> outputs() {
        return List.of(run.layout.output(NAME));
    }

    @Override
    Cache.Guests guests() throws IOException {
        return calibration.laterResults();
    }

    @Override
    Optional<Result> result() throws IOException {
        // A new calibration replaces the folder that holds this stage's files, so it must come first.
        if (isActive()) {
            calibration.result();
        }
        return super.result();
    }

    Optional<Forecasts> forecasts() throws IOException {
        return result().map(Result::forecasts);
    }

    @Override
    Result compute() throws IOException {
        CalibrationStage.Result base = calibration.result();
        if (!base.baseYear().converged()) {
            return new Result(
                    new Forecasts(
                            List.of(),
                            null,
                            "Nothing is forecast from a calibration that has not converged.",
                            List.of()),
                    List.of());
        }
        return new Forecasting(run, calibration).run();
    }

    @Override
    void log(Result result) throws IOException {
        Forecasts forecasts = result.forecasts();
        ModelResults results = calibration.results(Optional.of(forecasts));
        result.notes().forEach(run.log::info);
        ForecastSummary.scenarios(results, forecasts).ifPresent(table -> {
            run.log.info("Each scenario against the one before:");
            LogTable.lines(table).forEach(run.log::info);
        });
        Hindcast test = forecasts.hindcast();
        if (test != null) {
            run.log.info("The error in the second year, of the model and of three naive rivals:");
            LogTable.lines(ForecastSummary.hindcast(test, results.baseYear().sectors()))
                    .forEach(run.log::info);
            ForecastSummary.defeat(test, results.baseYear().sectors()).ifPresent(run.log::warn);
        }
        run.warnOnce(
                Stream.concat(forecasts.failures().stream(), forecasts.cautions().stream())
                        .toList(),
                SHOWN);
        run.log.info("Forecasts: " + run.shown(run.layout.output(NAME)) + run.timing(name));
    }

    @Override
    Chapter chapter(Result result) throws IOException {
        return ForecastChapter.of(calibration.results(Optional.of(result.forecasts())), result.forecasts(), run.maps());
    }
}
