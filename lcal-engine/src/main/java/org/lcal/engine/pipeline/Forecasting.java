package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Responses;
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
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.data.ForecastTables;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.review.Outlook;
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
    private final Outcome outcome;
    private final Map<String, Year> years = new HashMap<>();
    private final List<String> cautions = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Forecasting(Run run, CalibrationStage calibration) throws IOException {
        this.run = run;
        this.calibration = calibration;
        Scenario scenario = calibration.scenario();
        outcome = calibration.result().outcome();
        base = Year.of(run.solvable(scenario), calibration.result().state());
        ties = calibration.ties();
        handover = run.handover(scenario, ties);
        forecaster = run.forecaster();
        words = new ForecastWords(scenario, run.sources.project().origins());
        years.put(handover.study().scenario(), base);
    }

    ForecastStage.Result run() throws IOException {
        boolean whole = !run.settings.calibrate().landOnly();
        List<Outlook.Later> scenarios = new ArrayList<>();
        for (Handover.Step step : whole ? handover.steps() : List.<Handover.Step>of()) { scenarios.add(project(step)); }
        if (!scenarios.isEmpty()) { words.unbounded().ifPresent(cautions::add); }
        if (!ties.exponents().isEmpty()) {
            notes.add("Attractor weights grow with floorspace to these powers: " + Problems.listed(ties.exponents().entrySet().stream().map(tie -> outcome.sectors().get(tie.getKey()) + " " + Numbers.rounded(tie.getValue(), 3)).toList()) + ".");
        }
        Hindcast hindcast = null;
        String failure = "";
        try {
            Optional<SecondYear> year = run.secondYear();
            hindcast = year.isPresent() ? predict(year.get()) : null;
        } catch (Obstacle.Met e) {
            failure = "The second year has no prediction. " + words.of(e.obstacle());
        }
        List<Responses> responses = whole && base.scenario().transportable().length > 0 ? Responses.of(base, ties, forecaster) : List.of();
        return new ForecastStage.Result(new Outlook(scenarios, hindcast, failure, responses, List.copyOf(cautions)), List.copyOf(notes));
    }

    private Outlook.Later project(Handover.Step step) throws IOException {
        Study.Entry entry = step.given().entry();
        Function<String, Outlook.Later> failed = why -> new Outlook.Later(entry.code(), entry.name(), entry.previous(), null, "Scenario " + entry.code() + " has no forecast. " + why);
        Year previous = years.get(entry.previous());
        if (!step.given().problems().isEmpty()) { return failed.apply(step.given().problems().get(0).toString()); }
        if (previous == null) { return failed.apply("It follows " + entry.previous() + ", which has none."); }
        if (step.obstacle().isPresent()) { return failed.apply(words.of(step.obstacle().get())); }
        Forecaster.Forecast forecast;
        try {
            forecast = forecaster.project(previous.with(previous.scenario().withCosts(step.costs().get())), step.parameters().structure(), step.increments());
        } catch (Obstacle.Met e) {
            return failed.apply(words.of(e.obstacle()));
        } catch (BadInput e) {
            return failed.apply(e.problems().get(0).toString());
        }
        Equilibrium state = forecast.equilibrium();
        years.put(entry.code(), Year.of(state).with(state.scenario().withCosts(Map.of())));
        forecast.cautions().forEach(caution -> cautions.add("In scenario " + entry.code() + ": " + words.of(caution)));
        ForecastWords.costs(step).ifPresent(notes::add);
        Outlook.Figures figures = Outlook.Figures.of(state, run.workers);
        write(step, forecast, figures);
        return new Outlook.Later(entry.code(), entry.name(), entry.previous(), figures, "");
    }

    /** The Tranus files are written beside the project and then moved into it, so that none is ever there in part. */
    private void write(Handover.Step step, Forecaster.Forecast forecast, Outlook.Figures figures) throws IOException {
        Study study = handover.study().at(step.code());
        Path draft = run.layout.output("forecast/" + step.code() + ".part");
        new ProjectWriter(run.sources.project(), study, run.date()).writeResults(draft, forecast.equilibrium(), forecast.solution().rounds().size(), run.workers);
        if (step.goBetween().isPresent()) {
            Folders.copy(calibration.folder().resolve(study.at(step.given().entry().previous()).scenarioFile("L1S")), draft.resolve(study.at(step.goBetween().get()).scenarioFile("L1S")));
        }
        Folders.moveInto(draft, calibration.folder());
        Folders.writeText(run.layout.output("forecast/" + step.code() + ".csv"), ForecastTables.scenario(outcome, figures));
    }

    private Hindcast predict(SecondYear year) throws IOException {
        Forecaster.Forecast forecast = year.predict(base, ties, forecaster);
        forecast.cautions().stream().filter(caution -> caution.kind() == Obstacle.Kind.VACANT).forEach(caution -> cautions.add("In the second year: " + words.of(caution)));
        Hindcast hindcast = Hindcast.of(base.scenario(), year, forecast.equilibrium().induced());
        Folders.writeText(run.layout.output("forecast/hindcast.csv"), ForecastTables.hindcast(outcome, hindcast));
        Folders.writeText(run.layout.output("forecast/hindcast.L2E"), new ProjectWriter(run.sources.project(), run.date()).increments(year.increments(base.scenario(), ties)));
        return hindcast;
    }
}
