package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.Steady;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.PruneSettings;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.pruning.PruneOptions;
import org.lcal.engine.pruning.Pruner;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.PruningChapter;
import org.lcal.engine.report.data.DataFiles;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.PruningSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.solver.Solution;

/** Prunes the calibration's shadow prices and writes the result as a Tranus project. */
final class PruneGoal extends OptionalTask<PruneGoal.Result> {
    static final Stage<Maybe<Result>> STAGE =
            stage(Goal.PRUNE_SHADOW_PRICES, "pruned", context -> Maybe.of(prune(context)));
    static final String FOLDER = "pruned/tranus";

    /** What was pruned or, if nothing could be, why not. */
    record Result(@Nullable Pruned pruned, String whyNot) implements Serializable {}

    /** The last is the error in the second year if nothing changes, or NaN without a second year. */
    record Pruned(BaseYear baseYear, Curve curve, List<Integer> sectors, double unchanged) implements Serializable {}

    PruneGoal() {
        super(STAGE);
    }

    /** The pruned calibration, unless the goal is skipped or had nothing to prune. */
    static Optional<Pruned> pruned(Context context) {
        return context.get(STAGE).optional().flatMap(result -> Optional.ofNullable(result.pruned()));
    }

    private static Result prune(Context context) throws IOException {
        CalibrateGoal.Result full = context.get(CalibrateGoal.STAGE);
        if (!full.baseYear().converged()) {
            return new Result(null, "the calibration has not converged");
        }
        Models.Model model = context.get(Models.FINAL);
        Scenario scenario = model.solvable();
        PruneSettings settings = context.get(SettingsFile.PRUNE);
        PruneOptions options = settings.resolve(scenario, Reading.problems(context));
        Optional<SecondYear> secondYear = settings.secondYear().flatMap(named -> Sources.secondYear(context));
        Pruner.Result result = Pruner.prune(
                        scenario,
                        full.state(),
                        options,
                        secondYear.map(year -> error(year, model.ties(), Models.forecaster(context))),
                        context.workers(),
                        context::progress)
                .orElse(null);
        if (result == null) {
            return new Result(
                    null,
                    options.sectors().stream().anyMatch(scenario::isTransportable)
                                    || scenario.transportable().length == 0
                            ? "no sector has a shadow price to prune"
                            : "no local sector has observations; see prune.transportable");
        }
        TranusFiles files = context.get(TranusFiles.STAGE);
        BaseYear baseYear = BaseYear.of(result.calibration(), files.project().origins(), full.steps());
        Solution solution = result.calibration().solution();
        Layout layout = Layout.of(context);
        Folders.inParallel(
                context.workers(),
                List.of(
                        () -> files.write(
                                layout.output(FOLDER),
                                Steady.withBounds(model.written(), solution.equilibrium()),
                                Steady.of(solution)),
                        () -> Folders.writeText(
                                layout.output("pruned/shadow-prices.csv"), DataFiles.shadowPrices(baseYear)),
                        () -> Folders.writeText(
                                layout.output("pruned/curve.csv"), ResultTables.curve(result.curve()))));
        double unchanged = secondYear
                .map(year -> Hindcast.of(scenario, year, Grid.zeros(scenario))
                        .error(Hindcast.Predictor.NOTHING_CHANGES, year.scored(scenario)))
                .orElse(Double.NaN);
        return new Result(new Pruned(baseYear, result.curve(), List.copyOf(options.sectors()), unchanged), "");
    }

    /** The error with which a pruned model predicts the second year, or NaN if it has no prediction. */
    private static ToDoubleFunction<Equilibrium> error(SecondYear year, SupplyTies ties, Forecaster forecaster) {
        return pruned -> Hindcast.attempt(Year.of(Steady.of(pruned)), year, ties, forecaster)
                .map(test -> test.error(Hindcast.Predictor.MODEL, test.sectors()))
                .orElse(Double.NaN);
    }

    @Override
    void log(Result result, Context context, Console console) {
        Pruned pruned = result.pruned();
        if (pruned == null) {
            console.info("Nothing to prune: " + result.whyNot() + ".");
            return;
        }
        console.info(PruningSummary.of(pruned.curve()) + " Files: " + console.shown(FOLDER) + console.timing(STAGE));
        PruningSummary.betterChoice(pruned.curve()).ifPresent(console::info);
        console.warnOnce(caution(pruned, context).stream().toList(), 1);
        double prediction = pruned.curve().chosen().prediction();
        if (!Double.isNaN(pruned.unchanged()) && !(prediction <= pruned.unchanged() + Projection.ACCEPTABLE)) {
            console.warn(
                    Double.isNaN(prediction)
                            ? "The pruned model has no equilibrium in the second year."
                            : "The pruned model predicts the second year worse than assuming that nothing changes, whose error is "
                                    + Numbers.percent(pruned.unchanged()) + ".");
        }
        PruneSettings settings = context.get(SettingsFile.PRUNE);
        if (settings.size() == PruneOptions.Size.MAX_MISFIT
                && pruned.curve().chosen().misfit() > Math.max(settings.amount(), 1e-7)) {
            console.warn("The misfit is above prune.maxMisfit even with every shadow price that prune.drop allows.");
        }
        pruned.baseYear().errors().stream().limit(3).forEach(finding -> console.warn("After pruning: " + finding));
    }

    @Override
    Chapter chapter(Result result, Context context) {
        Pruned pruned = result.pruned();
        return pruned == null
                ? new Chapter(
                        "pruning", "Pruning", List.of(new Block.Text("Nothing was pruned: " + result.whyNot() + ".")))
                : PruningChapter.of(
                        pruned.curve(),
                        caution(pruned, context),
                        pruned.sectors(),
                        context.get(CalibrateGoal.STAGE).baseYear(),
                        pruned.baseYear());
    }

    static Optional<String> caution(Pruned pruned, Context context) {
        return PruningSummary.caution(
                pruned.curve(), context.get(SettingsFile.PRUNE).size());
    }
}
