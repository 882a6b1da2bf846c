package org.lcal.engine.stages;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.settings.SearchSettings;
import org.lcal.engine.model.Label;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SearchChapters;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.wording.DisplayText;

/** Finds the parameters that matter to each transportable sector's shadow prices. */
final class SensitivityGoal extends OptionalTask<SensitivityGoal.Result> {
    /** The part of the search's settings that concerns it, if it is wanted. */
    static final Stage<Optional<Wanted>> WANTED = Stage.fresh("settings sensitivity", context -> {
        SearchSettings settings = context.get(SettingsFile.SEARCH);
        return Optional.of(new Wanted(settings.analyses(), settings.sensitivity()))
                .filter(wanted -> wanted.forItself() || (settings.tunes() && !Options.skips(context, Goal.TUNE)));
    });

    static final Stage<Maybe<Result>> STAGE = stage(Goal.SENSITIVITY, SensitivityGoal::analyse);

    record Wanted(boolean forItself, Sensitivity.Options options) {}

    record Result(List<Sensitivity> studies, List<Label> sectors) implements Serializable {}

    SensitivityGoal() {
        super(STAGE);
    }

    private static Maybe<Result> analyse(Context context) {
        Wanted wanted = context.get(WANTED).orElse(null);
        if (wanted == null) {
            return Maybe.idle("calibration.yaml asks for neither sensitivity nor tune");
        }
        SearchPlan plan = context.get(SearchPlan.STAGE);
        if (!wanted.forItself() && plan.leavesNothingToTune()) {
            return Maybe.idle("estimate.location leaves no sector to tune");
        }
        return Maybe.of(new Result(
                Sensitivity.analyse(
                                plan.scenario(),
                                wanted.forItself() ? plan.ranges() : plan.toTune(),
                                wanted.options(),
                                context.workers(),
                                context::progress)
                        .orElse(List.of()),
                plan.scenario().sectorLabels()));
    }

    @Override
    void log(Result result, Context context, Console console) {
        if (result.studies().isEmpty()) {
            console.warn("No sensitivity analysis: " + SearchPlan.NO_BASE + ".");
            return;
        }
        console.info("The parameters that matter to each sector's ratios" + console.timing(STAGE) + ":");
        result.studies()
                .forEach(study ->
                        console.info("  " + DisplayText.name(result.sectors().get(study.sector())) + ": "
                                + SearchSummary.selection(study, result.sectors())));
    }

    @Override
    Chapter chapter(Result result, Context context) {
        return result.studies().isEmpty()
                ? new Chapter(
                        "sensitivity",
                        "Sensitivity",
                        List.of(new Block.Text("No analysis: " + SearchPlan.NO_BASE + ".")))
                : SearchChapters.sensitivity(result.studies(), result.sectors());
    }
}
