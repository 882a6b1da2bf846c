package org.lcal.engine.stages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.report.HtmlReport;
import org.lcal.engine.report.Markdown;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.CalibrationChapters;
import org.lcal.engine.report.chapters.DiffBlocks;
import org.lcal.engine.report.chapters.RealismChapter;
import org.lcal.engine.report.chapters.TransportChapter;
import org.lcal.engine.report.chapters.VerdictChapters;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.wording.StepsTaken;

/** Writes report.html and diff.md. */
final class ReportGoal implements Task {
    static final Stage<Boolean> STAGE = Stage.stored(Goal.REPORT.key(), context -> {
        context.output(Layout.of(context).report());
        context.output(Layout.of(context).diff());
        write(context, context.get(CheckGoal.VERDICT), Set.of());
        return true;
    });

    /** The line that points to the report, which is brought up to date or, if it is skipped, removed. */
    static Optional<String> where(Context context) throws IOException {
        if (Options.skips(context, Goal.REPORT)) {
            Layout.of(context).dropVerdicts();
            return Optional.empty();
        }
        context.useOutputsOf(STAGE);
        return Optional.of("Report: " + Layout.of(context).report());
    }

    /** Leaves out the chapters of the stages that a watch has left for later. */
    static void write(Context context, Verdict verdict, Set<Stage<?>> pending) throws IOException {
        ValidateGoal.Result input = context.get(ValidateGoal.STAGE);
        CalibrateGoal.Result calibration = context.get(CalibrateGoal.STAGE);
        BaseYear baseYear = calibration.baseYear();
        List<String> cautions = new ArrayList<>(calibration.cautions());
        if (!input.assumed().isEmpty()) {
            cautions.add(ValidateGoal.ASSUMED);
        }
        if (!pending.isEmpty()) {
            cautions.add(
                    "This is a watch's first look at an edit. The self-test, the pruning, the tests of the laws and the forecasts' bands may not be in it yet.");
        }
        Optional<ForecastGoal.Result> forecasts = context.get(
                        pending.contains(ForecastGoal.STAGE) ? ForecastGoal.CENTRAL : ForecastGoal.STAGE)
                .optional();
        List<OptionalTask<?>> others = Stream.<OptionalTask<?>>of(
                        new EstimateGoal(),
                        new SensitivityGoal(),
                        new TuneGoal(),
                        new PruneGoal(),
                        new SynthesizeGoal())
                .filter(goal -> !pending.contains(goal.stage))
                .toList();
        others.forEach(goal -> cautions.addAll(goal.cautions(context)));
        forecasts.ifPresent(result -> cautions.addAll(result.forecasts().cautions()));
        List<Chapter> chapters = new ArrayList<>(VerdictChapters.of(
                baseYear,
                verdict,
                calibration.biases(),
                calibration
                        .steps()
                        .and(
                                StepsTaken.Step.MIN_SIZE,
                                context.get(SettingsFile.GATE).hasMinSize()),
                input.warnings(),
                cautions));
        chapters.addAll(CalibrationChapters.of(
                ForecastGoal.results(context), context.get(Sources.OUTLINES).value()));
        forecasts
                .filter(result -> !result.forecasts().isEmpty())
                .ifPresent(result -> chapters.add(new ForecastGoal().chapter(result, context)));
        TransportChapter.of(
                        context.get(TransportCheck.STAGE),
                        forecasts.map(ForecastGoal.Result::costsUsed).orElse(Map.of()))
                .ifPresent(chapters::add);
        if (!pending.contains(RealismChecks.EXPERIMENTS)) {
            context.get(RealismChecks.STAGE)
                    .optional()
                    .ifPresent(laws -> chapters.add(RealismChapter.of(laws, baseYear)));
        }
        others.forEach(goal -> goal.chapter(context).ifPresent(chapters::add));
        if (!input.assumed().isEmpty()) {
            chapters.add(new Chapter(
                    "assumed-costs",
                    "Assumed costs",
                    List.of(
                            new Block.Text(
                                    ValidateGoal.ASSUMED
                                            + " They know nothing of roads, railways, rivers or congestion, and nor do the results that rest on them."),
                            new Block.Items(input.assumed()))));
        }
        List<Block> changes = changes(context);
        chapters.add(new Chapter("changes", "Changes since the baseline", changes));
        chapters.add(Provenance.chapter(context));
        Folders.writeText(
                Layout.of(context).diff(),
                Markdown.diff(input.studyName() + ", scenario " + input.scenario(), baseYear, verdict, changes));
        Folders.writeText(
                Layout.of(context).report(),
                HtmlReport.render(input.studyName(), input.description(), baseYear, verdict, chapters));
    }

    private static List<Block> changes(Context context) {
        Optional<Lock> baseline = context.get(Locks.TO_COMPARE);
        return baseline.map(lock -> DiffBlocks.of(
                        Diff.between(lock, Locks.present(context, baseline)),
                        context.get(Locks.BASELINE).name()))
                .orElse(List.of(new Block.Text(
                        "There is no baseline to compare with yet. Run mvn lcal:accept and commit calibration.lock.")));
    }

    /** The report's own stage would ask for the others one after another. */
    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(
                SynthesizeGoal.STAGE,
                PruneGoal.STAGE,
                ForecastGoal.STAGE,
                RealismChecks.EXPERIMENTS,
                CalibrateGoal.INPUTS,
                Provenance.CHECKSUMS,
                STAGE);
    }

    @Override
    public void tell(Context context, Console console) {
        context.get(Locks.BASELINE).tell(console);
        console.info("Wrote " + console.shown("report.html") + " and " + console.shown("diff.md"));
    }
}
