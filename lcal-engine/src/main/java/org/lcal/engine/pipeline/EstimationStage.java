package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.DataProblem;
import org.lcal.engine.estimation.Estimation;
import org.lcal.engine.estimation.Estimator;
import org.lcal.engine.io.BadInput;
import org.lcal.engine.io.Folders;
import org.lcal.engine.io.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.review.render.Block;
import org.lcal.engine.review.render.Chapter;
import org.lcal.engine.review.render.EstimationChapter;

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

    /** The scenario with whatever was estimated. */
    Scenario scenario() throws IOException {
        Scenario given = run.sources.project().scenario();
        return result().map(result -> result.estimation().handedOn().applyTo(given))
                .orElse(given);
    }

    @Override
    Result compute() throws IOException {
        Scenario given = run.sources.project().scenario();
        Function<Scenario, Calibration> calibrator =
                scenario -> run.calibrator().calibrate(run.solvable(scenario));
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
            throw new BadInput(file.place().at(e.line()), String.valueOf(e.getMessage()), e.remedy());
        }
        Outcome before = Outcome.of(calibrator.apply(given));
        if (!estimation.rents().isEmpty()) {
            Folders.writeText(run.layout.output("estimate/rents.csv"), EstimationChapter.rents(estimation, before));
        }
        return new Result(
                estimation,
                before,
                Outcome.of(calibrator.apply(estimation.handedOn().applyTo(given))));
    }

    @Override
    void log(Result result) {
        List<String> lines = EstimationChapter.summary(result.estimation(), result.before(), result.after());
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
