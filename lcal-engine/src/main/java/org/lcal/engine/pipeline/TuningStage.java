package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.SearchSettings;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SearchChapters;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.tuning.Ranges;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Tuner;
import org.lcal.engine.tuning.Tuning;

/** Tunes the transportable sectors' parameters. Later goals calibrate with the results. */
final class TuningStage extends OptionalStage<TuningStage.Result> {
    private final EstimationStage estimation;
    private final SensitivityStage sensitivity;

    record Result(@Nullable Tuning tuning, List<Label> sectors, boolean allEstimated) implements Serializable {}

    TuningStage(Run run, EstimationStage estimation, SensitivityStage sensitivity) {
        super(run, "tune", Result.class);
        this.estimation = estimation;
        this.sensitivity = sensitivity;
    }

    @Override
    Optional<String> idleBecause() {
        return run.settings.search().tunes() ? Optional.empty() : Optional.of("calibration.yaml has no tune section");
    }

    @Override
    String fingerprint() throws IOException {
        return isActive()
                ? Digests.of(sensitivity.fingerprint(), run.settings.search().tune())
                : estimation.fingerprint();
    }

    @Override
    List<Path> outputs() {
        return List.of();
    }

    EstimationStage estimation() {
        return estimation;
    }

    /** The scenario with whatever was estimated and tuned. */
    Scenario scenario() throws IOException {
        Scenario estimated = estimation.scenario();
        return result().flatMap(result -> Optional.ofNullable(result.tuning()))
                .map(tuning -> estimated.withStructure(tuning.tuned()))
                .orElse(estimated);
    }

    @Override
    Result compute() throws IOException {
        Scenario given = estimation.scenario();
        SearchSettings settings = run.settings.search();
        List<Sensitivity> studies =
                sensitivity.result().map(SensitivityStage.Result::studies).orElse(List.of());
        Map<Integer, Ranges> ranges = settings.resolve(given, run.sources.problems());
        if (ranges.keySet().removeAll(estimation.located()) && ranges.isEmpty()) {
            return new Result(null, given.sectorLabels(), true);
        }
        return new Result(
                Tuner.tune(
                                run.solvable(run.excused(given)),
                                ranges,
                                studies,
                                settings.tune(),
                                run.workers,
                                run::progress)
                        .filter(tuning -> !tuning.sectors().isEmpty())
                        .orElse(null),
                given.sectorLabels(),
                false);
    }

    @Override
    void log(Result result) throws IOException {
        Tuning tuning = result.tuning();
        if (!estimation.located().isEmpty()) {
            run.log.info("Tuning leaves alone what estimate.location has settled: "
                    + Problems.listed(estimation.located().stream()
                            .map(n -> result.sectors().get(n).toString())
                            .toList())
                    + ".");
        }
        if (tuning == null) {
            run.log.warn(whyNot(result));
            return;
        }
        run.log.info(
                "Each sector's ratios in percent, with the given and the tuned parameters" + run.timing(name) + ":");
        LogTable.lines(SearchSummary.gains(tuning, result.sectors())).forEach(run.log::info);
        run.log.info(SearchSummary.BEHAVIOUR);
        LogTable.lines(SearchSummary.behaviour(tuning, result.sectors())).forEach(run.log::info);
        SearchSummary.cautions(tuning, result.sectors()).forEach(run.log::warn);
    }

    @Override
    Chapter chapter(Result result) {
        Tuning tuning = result.tuning();
        return tuning == null
                ? new Chapter("tuning", "Tuning", List.of(new Block.Text(whyNot(result))))
                : SearchChapters.tuning(tuning, result.sectors());
    }

    private static String whyNot(Result result) {
        return "Nothing was tuned: "
                + (result.allEstimated()
                        ? "every sector is estimated. Remove tune, or leave it some with estimate.location.only"
                        : SensitivityStage.NO_BASE)
                + ".";
    }
}
