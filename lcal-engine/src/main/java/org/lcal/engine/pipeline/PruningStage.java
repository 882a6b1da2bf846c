package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.Steady;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.PruneSettings;
import org.lcal.engine.io.tranus.Handover;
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
final class PruningStage extends OptionalStage<PruningStage.Result> {
    private final CalibrationStage calibration;

    /** What was pruned or, if nothing could be, why not. */
    record Result(@Nullable Pruned pruned, String whyNot) implements Serializable {}

    /** The last is the error in the second year if nothing changes, or NaN without a second year. */
    record Pruned(BaseYear baseYear, Curve curve, List<Integer> sectors, double unchanged) implements Serializable {}

    PruningStage(Run run, CalibrationStage calibration) {
        super(run, "prune-shadow-prices", Result.class);
        this.calibration = calibration;
    }

    @Override
    String fingerprint() throws IOException {
        return Digests.of(
                calibration.fingerprint(),
                run.settings.prune(),
                run.sources.checksums(run.sources.secondYear().stream().toList()));
    }

    @Override
    List<Path> outputs() {
        return List.of(run.layout.output("pruned"));
    }

    Path folder() {
        return run.layout.output("pruned/tranus");
    }

    @Override
    Result compute() throws IOException {
        CalibrationStage.Result full = calibration.result();
        if (!full.baseYear().converged()) {
            return new Result(null, "the calibration has not converged");
        }
        Scenario given = calibration.scenario();
        Scenario scenario = run.solvable(given);
        PruneOptions options = run.settings.prune().resolve(scenario, run.sources.problems());
        Pruner.Result result = Pruner.prune(
                        scenario, full.state(), options, prediction(scenario), run.workers, run::progress)
                .orElse(null);
        if (result == null) {
            return new Result(null, "no local sector has observations; see prune.transportable");
        }
        BaseYear baseYear = run.baseYear(result.calibration());
        Solution solution = result.calibration().solution();
        Scenario inputs = Steady.withBounds(given, solution.equilibrium());
        Handover later = run.handover(inputs, calibration.ties());
        Folders.inParallel(
                run.workers,
                List.of(
                        () -> run.writeProject(folder(), inputs, later, Steady.of(solution)),
                        () -> Folders.writeText(
                                run.layout.output("pruned/shadow-prices.csv"), DataFiles.shadowPrices(baseYear)),
                        () -> Folders.writeText(
                                run.layout.output("pruned/curve.csv"), ResultTables.curve(result.curve()))));
        return new Result(
                new Pruned(baseYear, result.curve(), List.copyOf(options.sectors()), unchanged(scenario)), "");
    }

    private Optional<SecondYear> secondYear() {
        return run.settings.prune().secondYear().isPresent() ? run.secondYear() : Optional.empty();
    }

    /** The error with which a pruned model predicts the second year, or NaN if it has no prediction. */
    private Optional<ToDoubleFunction<Equilibrium>> prediction(Scenario scenario) throws IOException {
        SupplyTies ties = calibration.ties();
        return secondYear()
                .map(year -> pruned -> Hindcast.attempt(Year.of(Steady.of(pruned)), year, ties, run.forecaster())
                        .map(test -> test.error(Hindcast.Predictor.MODEL, test.sectors()))
                        .orElse(Double.NaN));
    }

    private double unchanged(Scenario scenario) {
        return secondYear()
                .map(year -> Hindcast.of(scenario, year, Grid.zeros(scenario))
                        .error(Hindcast.Predictor.NOTHING_CHANGES, year.scored(scenario)))
                .orElse(Double.NaN);
    }

    /** The pruned calibration, unless the goal is skipped or had nothing to prune. */
    Optional<Pruned> pruned() throws IOException {
        return result().flatMap(result -> Optional.ofNullable(result.pruned()));
    }

    @Override
    void log(Result result) {
        Pruned pruned = result.pruned();
        if (pruned == null) {
            run.log.info("Nothing to prune: " + result.whyNot() + ".");
            return;
        }
        run.log.info(PruningSummary.of(pruned.curve()) + " Files: " + run.shown(folder()) + run.timing(name));
        PruningSummary.betterChoice(pruned.curve()).ifPresent(run.log::info);
        run.warnOnce(caution(pruned).stream().toList(), 1);
        double prediction = pruned.curve().chosen().prediction();
        if (!Double.isNaN(pruned.unchanged()) && !(prediction <= pruned.unchanged() + Projection.ACCEPTABLE)) {
            run.log.warn(
                    Double.isNaN(prediction)
                            ? "The pruned model has no equilibrium in the second year."
                            : "The pruned model predicts the second year worse than assuming that nothing changes, whose error is "
                                    + Numbers.percent(pruned.unchanged()) + ".");
        }
        PruneSettings settings = run.settings.prune();
        if (settings.size() == PruneOptions.Size.MAX_MISFIT
                && pruned.curve().chosen().misfit() > Math.max(settings.amount(), 1e-7)) {
            run.log.warn("The misfit is above prune.maxMisfit even with every shadow price that prune.drop allows.");
        }
        pruned.baseYear().errors().stream().limit(3).forEach(finding -> run.log.warn("After pruning: " + finding));
    }

    @Override
    Chapter chapter(Result result) throws IOException {
        Pruned pruned = result.pruned();
        return pruned == null
                ? new Chapter(
                        "pruning", "Pruning", List.of(new Block.Text("Nothing was pruned: " + result.whyNot() + ".")))
                : PruningChapter.of(
                        pruned.curve(),
                        caution(pruned),
                        pruned.sectors(),
                        calibration.result().baseYear(),
                        pruned.baseYear());
    }

    Optional<String> caution(Pruned pruned) {
        return PruningSummary.caution(pruned.curve(), run.settings.prune().size());
    }
}
