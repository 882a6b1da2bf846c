package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.EstimationChapter;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.EstimationCautions;
import org.lcal.engine.report.summaries.EstimationSummary;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.review.Scorecard;
import org.lcal.engine.wording.FindingWords;

/** Estimates rents and parameters from the project's evidence. Later goals calibrate with the results. */
final class EstimationStage extends OptionalStage<EstimationStage.Result> {
    private static final int SHOWN = 12;

    record Result(EstimationSummary summary) implements Serializable {}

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
                        run.fingerprint(),
                        run.settings.estimate(),
                        run.sources.checksums(run.sources.tablePaths()),
                        run.sources.checksums(
                                run
                                        .sources
                                        .secondYear()
                                        .filter(year -> run.settings
                                                .estimate()
                                                .location()
                                                .isPresent())
                                        .stream()
                                        .toList()))
                : run.fingerprint();
    }

    @Override
    List<Path> outputs() {
        return List.of(run.layout.output("estimate"));
    }

    Optional<EstimatedModel> estimates() throws IOException {
        return result().map(result -> result.summary().estimates());
    }

    /** The scenario with whatever was estimated. */
    Scenario scenario() throws IOException {
        Scenario given = run.given();
        return estimates().map(found -> found.handedOn().applyTo(given)).orElse(given);
    }

    /** The sectors whose location was estimated. */
    List<Integer> located() throws IOException {
        return isActive()
                ? run.settings
                        .estimate()
                        .location()
                        .map(location -> location.sectors(run.given(), run.sources.problems()))
                        .orElse(List.of())
                : List.of();
    }

    private Scorecard appraise(Scenario scenario) {
        Calibration calibration = run.calibrate(scenario);
        return new Scorecard(
                run.baseYear(calibration),
                Explained.of(
                        calibration.targets().scenario(),
                        PricesAndQuantities.of(calibration.equilibrium()),
                        run.workers),
                Trips.of(calibration.equilibrium(), run.workers));
    }

    @Override
    Result compute() throws IOException {
        Scenario given = run.given();
        Scorecard before = appraise(run.balancing().applyTo(given));
        EstimatedModel estimates = new Estimating(run).run();
        PaperResults papers = estimates.papers();
        if (papers != null && !papers.rents().isEmpty()) {
            Folders.writeText(run.layout.output("estimate/rents.csv"), ResultTables.rents(papers, before.baseYear()));
        }
        Folders.writeText(
                run.layout.output("estimate/parameters.csv"),
                ResultTables.parameters(estimates.rows(), given.sectorLabels()));
        Scenario after = estimates.handedOn().applyTo(given);
        Scorecard scorecard = appraise(after);
        return new Result(new EstimationSummary(
                estimates,
                before,
                scorecard,
                new EstimationCautions(
                                estimates,
                                run.settings.estimate(),
                                new FindingWords(after, run.sources.project().origins()))
                        .of(before, scorecard)));
    }

    @Override
    void log(Result result) {
        EstimationSummary summary = result.summary();
        summary.steps().forEach(run.log::info);
        summary.location().ifPresent(table -> LogTable.lines(table).forEach(run.log::info));
        summary.advice().forEach(run.log::info);
        run.warnOnce(summary.cautions(), SHOWN);
        run.log.info("Parameters: " + run.shown(run.layout.output("estimate/parameters.csv")) + run.timing(name));
    }

    @Override
    Chapter chapter(Result result) {
        return EstimationChapter.of(result.summary());
    }
}
