package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.forecast.Responses;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.ForecastChapter;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.report.summaries.LogTable;

/**
 * How the model responds to rents, transport costs and floorspace. Only the report needs it, so the forecast goal does
 * not wait for it.
 */
final class ResponseStage extends OptionalStage<ResponseStage.Result> {
    static final String NAME = "responses";

    private final CalibrationStage calibration;
    private final ForecastStage forecast;

    record Result(List<Responses> responses) implements Serializable {}

    ResponseStage(Run run, CalibrationStage calibration, ForecastStage forecast) {
        super(run, NAME, Result.class);
        this.calibration = calibration;
        this.forecast = forecast;
    }

    @Override
    Optional<String> idleBecause() throws IOException {
        return forecast.isActive()
                        && calibration.result().baseYear().converged()
                        && !calibration.result().trips().isEmpty()
                ? Optional.empty()
                : Optional.of("nothing is forecast");
    }

    @Override
    String fingerprint() throws IOException {
        return calibration.fingerprint();
    }

    @Override
    List<Path> outputs() {
        return List.of();
    }

    @Override
    Result compute() throws IOException {
        return new Result(Responses.of(
                Year.of(calibration.scenario(), calibration.result().state()), calibration.ties(), run.forecaster()));
    }

    @Override
    void log(Result result) {
        LogTable.lines(ForecastSummary.responses(result.responses())).forEach(run.log::info);
    }

    @Override
    Chapter chapter(Result result) {
        return ForecastChapter.responses(result.responses());
    }
}
