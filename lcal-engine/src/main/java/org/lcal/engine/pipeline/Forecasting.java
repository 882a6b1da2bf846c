package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.estimation.location.Folds;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.data.ForecastTables;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.wording.ForecastWords;

/** The work of the forecast goal on one converged calibration. */
final class Forecasting {
    private final Run run;
    private final CalibrationStage calibration;
    private final Year base;
    private final SupplyTies ties;
    private final Handover handover;
    private final Forecaster forecaster;
    private final ForecastWords words;
    private final BaseYear baseYear;
    private final Chain.Walk walk;
    private final List<String> cautions = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Forecasting(Run run, CalibrationStage calibration) throws IOException {
        this.run = run;
        this.calibration = calibration;
        Scenario scenario = calibration.scenario();
        baseYear = calibration.result().baseYear();
        base = Year.of(run.solvable(scenario), calibration.result().state());
        ties = calibration.ties();
        handover = run.handover(scenario, ties);
        forecaster = run.forecaster();
        words = new ForecastWords(scenario, run.sources.project().origins());
        walk = handover.chain().from(base, forecaster);
    }

    ForecastStage.Result run() throws IOException {
        boolean whole = !run.settings.calibrate().landOnly();
        List<Forecasts.Later> scenarios = new ArrayList<>();
        for (Handover.Step step : whole ? handover.steps() : List.<Handover.Step>of()) {
            scenarios.add(project(step));
        }
        addBands(scenarios);
        for (Forecasts.Later later : scenarios) {
            if (later.figures() != null) {
                Folders.writeText(
                        run.layout.output("forecast/" + later.code() + ".csv"),
                        ForecastTables.scenario(baseYear, later.figures()));
            }
        }
        if (!scenarios.isEmpty()) {
            words.unbounded().ifPresent(cautions::add);
        }
        if (!ties.exponents().isEmpty()) {
            notes.add("Attractor weights grow with floorspace to these powers: "
                    + Problems.listed(ties.exponents().entrySet().stream()
                            .map(tie -> baseYear.sectors().get(tie.getKey()) + " " + Numbers.rounded(tie.getValue(), 3))
                            .toList())
                    + ".");
        }
        Hindcast hindcast = null;
        String failure = "";
        try {
            Optional<SecondYear> year = run.secondYear();
            hindcast = year.isPresent() ? predict(year.get()) : null;
        } catch (Obstacle.Met e) {
            failure = "The second year has no prediction. " + words.of(e.obstacle());
        }

        return new ForecastStage.Result(
                new Forecasts(scenarios, hindcast, failure, List.copyOf(cautions)), List.copyOf(notes));
    }

    private Forecasts.Later project(Handover.Step step) throws IOException {
        Study.Entry entry = step.given().entry();
        Function<String, Forecasts.Later> failed = why -> new Forecasts.Later(
                entry.code(),
                entry.name(),
                entry.previous(),
                null,
                "Scenario " + entry.code() + " has no forecast. " + why);

        if (!step.given().problems().isEmpty()) {
            return failed.apply(step.given().problems().get(0).toString());
        }
        Forecaster.Forecast forecast;
        try {
            forecast = walk.solve(step.plan()).orElse(null);
        } catch (Obstacle.Met e) {
            return failed.apply(words.of(e.obstacle()));
        } catch (BadInput e) {
            return failed.apply(e.problems().get(0).toString());
        }
        if (forecast == null) {
            return failed.apply("It follows " + entry.previous() + ", which has none.");
        }
        Equilibrium state = forecast.equilibrium();
        forecast.cautions().forEach(caution -> cautions.add("In scenario " + entry.code() + ": " + words.of(caution)));
        ForecastWords.costs(step).ifPresent(notes::add);
        Forecasts.Figures figures = Forecasts.Figures.of(state, run.workers);
        write(step, forecast);
        return new Forecasts.Later(entry.code(), entry.name(), entry.previous(), figures, "");
    }

    /** The Tranus files are written beside the project and then moved into it, so that none is ever there in part. */
    private void write(Handover.Step step, Forecaster.Forecast forecast) throws IOException {
        Study study = handover.study().at(step.code());
        Path draft = run.layout.output("forecast/" + step.code() + ".part");
        new ProjectWriter(run.sources.project(), study, run.date())
                .writeResults(
                        draft,
                        forecast.equilibrium(),
                        forecast.solution().rounds().size(),
                        run.workers);
        if (step.goBetween().isPresent()) {
            Folders.copy(
                    calibration
                            .folder()
                            .resolve(study.at(step.given().entry().previous()).scenarioFile("L1S")),
                    draft.resolve(study.at(step.goBetween().get()).scenarioFile("L1S")));
        }
        Folders.moveInto(draft, calibration.folder());
    }

    private Hindcast predict(SecondYear year) throws IOException {
        Forecaster.Forecast forecast = year.predict(base, ties, forecaster);
        forecast.cautions().stream()
                .filter(caution -> caution.kind() == Obstacle.Kind.VACANT)
                .forEach(caution -> cautions.add("In the second year: " + words.of(caution)));
        Hindcast hindcast = score(year, forecast.equilibrium().induced());
        Folders.writeText(run.layout.output("forecast/hindcast.csv"), ForecastTables.hindcast(baseYear, hindcast));
        Folders.writeText(
                run.layout.output("forecast/hindcast.L2E"),
                new ProjectWriter(run.sources.project(), run.date())
                        .increments(year.increments(base.scenario(), ties)));
        return hindcast;
    }

    private void addBands(List<Forecasts.Later> scenarios) throws IOException {
        Uncertainty uncertainty =
                calibration.estimates().map(EstimatedModel::uncertainty).orElse(Uncertainty.NONE);
        Map<String, Grid> central = new TreeMap<>();
        scenarios.forEach(later -> Optional.ofNullable(later.figures())
                .ifPresent(figures -> central.put(later.code(), figures.induced())));
        if (central.isEmpty() || uncertainty.ways().isEmpty()) {
            return;
        }
        Map<String, Grid> bands = Bands.of(
                base.scenario(),
                handover.chain(),
                central,
                new TrialModel(base.scenario(), ties).ways(uncertainty),
                run.workers,
                run::progress);
        central.keySet().stream()
                .filter(code -> !bands.containsKey(code))
                .forEach(code -> cautions.add("Scenario " + code
                        + " has no bands, since it has no solution at some parameters very near the estimates."));
        scenarios.replaceAll(later -> later.figures() == null
                ? later
                : new Forecasts.Later(
                        later.code(),
                        later.name(),
                        later.previous(),
                        later.figures().withBand(bands.get(later.code())),
                        ""));
    }

    /**
     * Parameters that were fitted on the second year are scored on the zones that their fit left out. The totals stay those
     * of the whole model.
     */
    private Hindcast score(SecondYear year, Grid whole) throws IOException {
        Folds folds = calibration.estimates().map(EstimatedModel::folds).orElse(Folds.NONE);
        if (folds.values().isEmpty()) {
            return Hindcast.of(base.scenario(), year, whole);
        }
        Grid shares = folds.predict(base.scenario(), ties, year, run.workers);
        notes.add(
                "Some parameters were fitted on the second year, so each zone is predicted by a fit that left it out.");
        return Hindcast.ofLeftOut(base.scenario(), year, whole, shares);
    }
}
