package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.settings.SearchSettings;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SearchChapters;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.tuning.Ranges;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.wording.DisplayText;

/** Finds the parameters that matter to each transportable sector's shadow prices. */
final class SensitivityStage extends OptionalStage<SensitivityStage.Result> {
    static final String NO_BASE =
            "the scenario does not calibrate as it is, or has no transportable sector with observations";

    private final EstimationStage estimation;

    record Result(List<Sensitivity> studies, List<Label> sectors) implements Serializable {}

    SensitivityStage(Run run, EstimationStage estimation) {
        super(run, "sensitivity", Result.class);
        this.estimation = estimation;
    }

    @Override
    Optional<String> idleBecause() throws IOException {
        SearchSettings settings = run.settings.search();
        if (!settings.analyses()
                && settings.tunes()
                && estimation.isActive()
                && run.settings
                        .estimate()
                        .location()
                        .filter(location -> location.only().isEmpty())
                        .isPresent()) {
            return Optional.of("estimate.location leaves no sector to tune");
        }
        return settings.analyses() || (settings.tunes() && !run.skips("tune"))
                ? Optional.empty()
                : Optional.of("calibration.yaml asks for neither sensitivity nor tune");
    }

    @Override
    String fingerprint() throws IOException {
        SearchSettings settings = run.settings.search();
        return Digests.of(
                estimation.fingerprint(),
                isActive(),
                settings.analyses(),
                settings.sensitivity(),
                settings.only(),
                settings.all(),
                settings.bySector());
    }

    @Override
    List<Path> outputs() {
        return List.of();
    }

    @Override
    Result compute() throws IOException {
        Scenario given = estimation.scenario();
        SearchSettings settings = run.settings.search();
        Map<Integer, Ranges> ranges = settings.resolve(given, run.sources.problems());
        ranges.keySet().removeAll(settings.analyses() ? List.of() : estimation.located());
        return new Result(
                Sensitivity.analyse(
                                run.solvable(run.excused(given)),
                                ranges,
                                settings.sensitivity(),
                                run.workers,
                                run::progress)
                        .orElse(List.of()),
                given.sectorLabels());
    }

    @Override
    void log(Result result) {
        if (result.studies().isEmpty()) {
            run.log.warn("No sensitivity analysis: " + NO_BASE + ".");
            return;
        }
        run.log.info("The parameters that matter to each sector's ratios" + run.timing(name) + ":");
        result.studies()
                .forEach(study ->
                        run.log.info("  " + DisplayText.name(result.sectors().get(study.sector())) + ": "
                                + SearchSummary.selection(study, result.sectors())));
    }

    @Override
    Chapter chapter(Result result) {
        return result.studies().isEmpty()
                ? new Chapter("sensitivity", "Sensitivity", List.of(new Block.Text("No analysis: " + NO_BASE + ".")))
                : SearchChapters.sensitivity(result.studies(), result.sectors());
    }
}
