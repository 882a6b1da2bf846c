package org.lcal.engine.stages;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.SearchSettings;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Structure;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SearchChapters;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Tuner;
import org.lcal.engine.tuning.Tuning;

/** Tunes the transportable sectors' parameters. Later goals calibrate with the results. */
final class TuneGoal extends OptionalTask<TuneGoal.Result> {
    static final Stage<Maybe<Result>> STAGE = stage(Goal.TUNE, TuneGoal::tune);

    record Result(@Nullable Tuning tuning, List<Label> sectors, List<Integer> estimated, boolean allEstimated)
            implements Serializable {}

    TuneGoal() {
        super(STAGE);
    }

    static Optional<Structure> tuned(Context context) {
        return context.get(STAGE)
                .optional()
                .flatMap(result -> Optional.ofNullable(result.tuning()))
                .map(Tuning::tuned);
    }

    private static Maybe<Result> tune(Context context) {
        SearchSettings settings = context.get(SettingsFile.SEARCH);
        if (!settings.tunes()) {
            return Maybe.idle("calibration.yaml has no tune section");
        }
        SearchPlan plan = context.get(SearchPlan.STAGE);
        List<Sensitivity> studies = context.get(SensitivityGoal.STAGE)
                .optional()
                .map(SensitivityGoal.Result::studies)
                .orElse(List.of());
        Optional<Tuning> tuning = plan.leavesNothingToTune()
                ? Optional.empty()
                : Tuner.tune(
                        plan.scenario(), plan.toTune(), studies, settings.tune(), context.workers(), context::progress);
        return Maybe.of(new Result(
                tuning.filter(found -> !found.sectors().isEmpty()).orElse(null),
                plan.scenario().sectorLabels(),
                plan.estimated(),
                plan.leavesNothingToTune()));
    }

    @Override
    void log(Result result, Context context, Console console) {
        Tuning tuning = result.tuning();
        if (!result.estimated().isEmpty()) {
            console.info("Tuning leaves alone what estimate.location has settled: "
                    + Problems.listed(result.estimated().stream()
                            .map(n -> result.sectors().get(n).toString())
                            .toList())
                    + ".");
        }
        if (tuning == null) {
            console.warn(whyNot(result));
            return;
        }
        console.info("Each sector's ratios in percent, with the given and the tuned parameters" + console.timing(STAGE)
                + ":");
        console.table(SearchSummary.gains(tuning, result.sectors()));
        console.info(SearchSummary.BEHAVIOUR);
        console.table(SearchSummary.behaviour(tuning, result.sectors()));
        SearchSummary.cautions(tuning, result.sectors()).forEach(console::warn);
    }

    @Override
    List<String> cautions(Result result, Context context) {
        Tuning tuning = result.tuning();
        return tuning == null ? List.of(whyNot(result)) : SearchSummary.cautions(tuning, result.sectors());
    }

    @Override
    Chapter chapter(Result result, Context context) {
        Tuning tuning = result.tuning();
        return tuning == null
                ? new Chapter("tuning", "Tuning", List.of(new Block.Text(whyNot(result))))
                : SearchChapters.tuning(tuning, result.sectors());
    }

    private static String whyNot(Result result) {
        return "Nothing was tuned: "
                + (result.allEstimated()
                        ? "every sector is estimated. Remove tune, or leave it some with estimate.location.only"
                        : SearchPlan.NO_BASE)
                + ".";
    }
}
