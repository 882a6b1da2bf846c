package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.Data;
import org.lcal.engine.estimation.DataProblem;
import org.lcal.engine.estimation.Estimation;
import org.lcal.engine.estimation.Estimator;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.EstimationChapter;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.EstimationSummary;
import org.lcal.engine.review.Outcome;

/** Estimates rents and parameters from the project's tables. Later goals calibrate with the results. */
final class EstimationStage extends OptionalStage<EstimationStage.Result> {
    record Result(Estimation estimation, Outcome before, Outcome after) implements Serializable {}

    EstimationStage(Run run) {
        super(run, "estimate", Result.class);
    }

    @Override
    Optional<String> idleBecause() {
        return run.settings.estimate().hasSteps()
                ? Optional.empty()
                : Optional.of("calibration.yaml has no estimate step");
    }

    @Override
    String fingerprint() throws IOException {
        return isActive()
                ? Digests.of(
                        run.fingerprint(), run.settings.estimate(), run.sources.checksums(run.sources.tablePaths()))
                : run.fingerprint();
    }

    @Override
    List<Path> outputs() {
        return List.of(run.layout.output("estimate"));
    }

    Map<Integer, Double> sizeExponents() { return Map.of(); }

Map<Integer, Double> observedTrips() { return Map.of(); }

/** The scenario with whatever was estimated. */
    Scenario scenario() throws IOException {
        Scenario given = run.given();
        return result().map(result -> result.estimation().handedOn().applyTo(given))
                .orElse(given);
    }

    @Override
    Result compute() throws IOException {
        Scenario given = run.given();
        Function<Scenario, Calibration> calibrator = scenario -> run.calibrations.of(run.solvable(scenario));
        Outcome before = run.outcome(calibrator.apply(given));
        Estimation estimation;
        try {
            estimation = new Estimator(
                            run.sources.readTables(),
                            run.settings.estimate().options(),
                            calibrator,
                            run.workers,
                            run::progress)
                    .estimate(given);
        } catch (DataProblem e) {
            InputFile file = run.sources.tables().getOrDefault(e.table(), run.sources.file(Layout.SETTINGS));
            Place place = e.table() == Data.Table.SUBSTITUTES
                    ? run.sources.project().origins().place(Origins.Input.SUBSTITUTES, e.line(), Origins.ANY)
                    : file.place().at(e.line());
            throw new BadInput(place, String.valueOf(e.getMessage()), e.remedy());
        }

        if (!estimation.rents().isEmpty()) {
            Folders.writeText(run.layout.output("estimate/rents.csv"), ResultTables.rents(estimation, before));
        }
        return new Result(
                estimation,
                before,
                run.outcome(calibrator.apply(estimation.handedOn().applyTo(given))));
    }

    @Override
    void log(Result result) {
        List<String> lines = EstimationSummary.of(result.estimation(), result.before(), result.after());
        for (int k = 0; k < lines.size(); k++) {
            run.log.info(lines.get(k) + (k + 1 == lines.size() ? run.timing(name) : ""));
        }
        Block.Items.capped(result.estimation().cautions(), 8).items().forEach(run.log::warn);
    }

    @Override
    Chapter chapter(Result result) {
        return EstimationChapter.of(result.estimation(), result.before(), result.after());
    }
}
