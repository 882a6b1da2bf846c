package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.calibration.Calibrations;
import org.lcal.engine.estimation.Balancing;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.EstimationSteps;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.estimation.papers.TableProblem;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.settings.RealismSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.EstimationChapter;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.EstimationCautions;
import org.lcal.engine.report.summaries.EstimationSummary;
import org.lcal.engine.report.summaries.FlowFigures;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Scorecard;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.OptionalTask.Maybe;
import org.lcal.engine.wording.FindingWords;
import org.lcal.engine.wording.StepsTaken;

/**
 * Estimates rents and parameters from the project's evidence. Later goals calibrate with the results. The long work
 * depends on the content of its plan alone, and so not on later scenarios, outlines, comments or line numbers.
 */
final class EstimateGoal extends OptionalTask<EstimateGoal.Result> {
    static final Stage<Balancing> BALANCE = Stage.stored(
            "balance",
            context -> context.get(SettingsFile.ESTIMATE).balances()
                    ? Balancing.of(
                            context.get(Models.SCOPE).solvable(context.get(Models.GIVEN)),
                            context.get(Models.CALIBRATIONS)::of)
                    : Balancing.NONE);

    static final Stage<Optional<EstimationSteps.Plan>> PLAN = Stage.remade("estimate-plan", EstimateGoal::plan);

    /** It has no cautions, whose words name lines, and no files, which anyone may touch. */
    static final Stage<Maybe<EstimationSummary>> FIT = Stage.stored("estimate-fit", EstimateGoal::fit);

    static final Stage<Maybe<Result>> STAGE = Stage.stored(Goal.ESTIMATE.key(), EstimateGoal::write);

    private static final String PARAMETERS = "estimate/parameters.csv";
    private static final int SHOWN = 12;

    /**
     * What the log and the report tell.
     *
     * @param flowsRead how each table of flows was read
     * @param doubts the warnings on those tables, which validation has not given if this goal runs alone
     */
    record Result(EstimationSummary summary, List<String> flowsRead, List<String> doubts) implements Serializable {}

    EstimateGoal() {
        super(STAGE);
    }

    static Optional<EstimatedModel> estimates(Context context) {
        return context.get(FIT).optional().map(EstimationSummary::estimates);
    }

    /** A model that lacks estimates which were asked for passes with warnings at best. */
    static Optional<Verdict.Check> check(Context context) {
        return context.get(STAGE)
                .optional()
                .map(result -> result.summary().discarded())
                .filter(lines -> !lines.isEmpty())
                .map(lines -> new Verdict.Check(
                        "estimate", "the estimates", "all used", "some discarded", Verdict.Status.WARN, lines));
    }

    private static Optional<EstimationSteps.Plan> plan(Context context) {
        EstimateSettings settings = context.get(SettingsFile.ESTIMATE);
        return settings.hasSteps()
                ? Optional.of(new EstimationSteps.Plan(
                        context.get(Models.GIVEN),
                        context.get(BALANCE),
                        Optional.of(settings.options()).filter(options -> settings.hasPaperSteps()),
                        context.get(Sources.TABLES).value(),
                        settings.housing(),
                        context.get(Sources.LOCATION).value(),
                        expectations(context)))
                : Optional.empty();
    }

    private static Expectations expectations(Context context) {
        RealismSettings realism = context.get(SettingsFile.REALISM);
        Scenario solvable = context.get(Models.SCOPE).solvable(context.get(Models.GIVEN));
        return new Expectations(realism.tolerances(), realism.homes(solvable, Reading.problems(context)));
    }

    private static Maybe<EstimationSummary> fit(Context context) throws IOException {
        if (Options.skips(context, Goal.ESTIMATE)) {
            return Maybe.idle(SKIPPED);
        }
        EstimationSteps.Plan plan = context.get(PLAN).orElse(null);
        if (plan == null) {
            return Maybe.idle("calibration.yaml has no estimate step");
        }
        Calibrations calibrations = context.get(Models.CALIBRATIONS);
        Scorecard before = Scorecard.of(calibrations.of(plan.balance().applyTo(plan.given())), context.workers());
        EstimatedModel estimates;
        try {
            estimates = EstimationSteps.take(plan, calibrations, context.workers(), context::progress);
        } catch (TableProblem e) {
            throw new BadInput(place(e, context), String.valueOf(e.getMessage()), e.remedy());
        }
        Scorecard after = Scorecard.of(calibrations.of(estimates.handedOn().applyTo(plan.given())), context.workers());
        return Maybe.of(new EstimationSummary(estimates, before, after, List.of(), List.of()));
    }

    private static Place place(TableProblem problem, Context context) {
        InputFile file = Sources.tables(context, Reading.problems(context)).get(problem.table());
        return problem.table() == HousingTables.Table.SUBSTITUTES
                ? Sources.project(context).origins().place(Origins.Input.SUBSTITUTES, problem.line(), Origins.ANY)
                : new Place(file == null ? Layout.SETTINGS : file.place().file(), problem.line());
    }

    private static Maybe<Result> write(Context context) throws IOException {
        Path folder = Layout.claim(context, "estimate");
        context.useOutputsOf(FIT);
        EstimationSummary found = context.get(FIT).result();
        if (found == null) {
            return Maybe.idle(context.get(FIT).idleBecause());
        }
        EstimatedModel estimates = found.estimates();
        BaseYear before = found.before().baseYear();
        PaperResults papers = estimates.papers();
        if (papers != null && !papers.rents().isEmpty()) {
            Folders.writeText(folder.resolve("rents.csv"), ResultTables.rents(papers, before));
        }
        Folders.writeText(
                Layout.of(context).output(PARAMETERS), ResultTables.parameters(estimates.rows(), before.sectors()));
        FindingWords words = new FindingWords(
                context.get(Models.ESTIMATED),
                Sources.project(context).origins(),
                StepsTaken.NONE.and(
                        StepsTaken.Step.HOUSING_FAILED,
                        context.get(SettingsFile.ESTIMATE).housing().isPresent()));
        EstimationCautions cautions = new EstimationCautions(estimates, context.get(SettingsFile.ESTIMATE), words);
        EstimationSummary summary = new EstimationSummary(
                estimates,
                found.before(),
                found.after(),
                cautions.of(found.before(), found.after()),
                cautions.discarded(found.after()));
        Reading<Optional<LocationData>> location = context.get(Sources.LOCATION);
        return Maybe.of(new Result(
                summary,
                location.value().stream()
                        .flatMap(data -> data.flows().values().stream())
                        .map(ObservedFlows::account)
                        .flatMap(List::stream)
                        .toList(),
                location.problems().warnings().stream().map(Object::toString).toList()));
    }

    @Override
    void log(Result result, Context context, Console console) {
        EstimationSummary summary = result.summary();
        result.flowsRead().forEach(console::info);
        console.warnOnce(result.doubts(), SHOWN);
        summary.steps().forEach(console::info);
        summary.location().ifPresent(console::table);
        for (FlowFigures figures : FlowFigures.of(summary)) {
            console.table(figures.table());
            figures.caveat().ifPresent(console::info);
        }
        summary.advice().forEach(console::info);
        console.warnOnce(summary.cautions(), SHOWN);
        console.info("Parameters: " + console.shown(PARAMETERS) + console.timing(FIT));
    }

    @Override
    List<String> cautions(Result result, Context context) {
        return result.summary().cautions();
    }

    @Override
    Chapter chapter(Result result, Context context) {
        return EstimationChapter.of(result.summary(), result.flowsRead());
    }
}
