package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.ScenarioTests;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.wording.CostWords;
import org.lcal.engine.wording.ForecastWords;

/** Has the forecasts of a converged calibration made, writes each as it comes, and puts what went wrong into words. */
final class ForecastFiles {
    private final Context context;
    private final Layout layout;
    private final TranusFiles files;

    private final Year base;
    private final SupplyTies ties;
    private final Handover handover;

    private final ForecastWords words;
    private final BaseYear baseYear;
    private final Chain.Walk walk;
    private final List<String> cautions = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** The cautions on single scenarios, each with the codes of all that it holds for. */
    private final Map<String, List<String>> inScenarios = new LinkedHashMap<>();

    private final Map<String, String> costsUsed = new LinkedHashMap<>();
    private final List<Measurement> measurements = new ArrayList<>();

    /** The base year and the scenarios that have been solved so far. */
    private final Map<String, Amounts> solved = new HashMap<>();

    ForecastFiles(Context context) {
        this.context = context;
        layout = Layout.of(context);
        files = context.get(TranusFiles.STAGE);

        Models.Model model = context.get(Models.FINAL);
        baseYear = context.get(CalibrateGoal.STAGE).baseYear();
        base = Year.of(model.solvable(), context.get(CalibrateGoal.STAGE).state());
        ties = model.ties();
        handover = files.handover(base.with(model.written()));
        words = new ForecastWords(
                model.written(),
                files.project().origins(),
                context.get(CalibrateGoal.STAGE).steps());
        walk = handover.chain().from(base, Models.forecaster(context));
        solved.put(handover.chain().baseCode(), Amounts.of(base));
    }

    ForecastGoal.Result write() throws IOException {
        boolean whole = !context.get(SettingsFile.CALIBRATE).landOnly();
        List<Forecasts.Later> scenarios = new ArrayList<>();
        for (Handover.Step step : whole ? handover.steps() : List.<Handover.Step>of()) {
            scenarios.add(project(step));
        }

        inScenarios.forEach((text, codes) -> cautions.add(
                (codes.size() == 1 ? "In scenario " : "In scenarios ") + Problems.listed(codes) + ": " + text));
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
        YearFiles years = new YearFiles(context, base, words);
        years.write(ties);
        cautions.addAll(years.cautions);
        notes.addAll(years.notes);
        Accounts accounts = whole
                ? Accounts.of(base.scenario(), context.get(CalibrateGoal.STAGE).state(), Grid.zeros(base.scenario()))
                : Accounts.NONE;
        return new ForecastGoal.Result(
                new Forecasts(scenarios, List.copyOf(years.scores), List.copyOf(cautions), accounts),
                List.copyOf(notes),
                List.copyOf(measurements),
                costsUsed);
    }

    private Forecasts.Later project(Handover.Step step) throws IOException {
        Study.Entry entry = step.given().entry();
        Function<String, Forecasts.Later> failed = why -> new Forecasts.Later(
                entry.code(),
                entry.name(),
                entry.previous(),
                step.plan().year().reference(),
                step.plan().zones(),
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
        Stream.concat(
                        forecast.cautions().stream(),
                        Accounts.overtaxed(Year.of(state), step.plan().plan().tax()).stream())
                .forEach(caution -> inScenarios
                        .computeIfAbsent(words.of(caution), text -> new ArrayList<>())
                        .add(entry.code()));
        costsUsed.put(
                entry.code(),
                CostWords.used(step, handover, files.project().replaced().isPresent()));
        CostWords.unusual(step).ifPresent(notes::add);
        Forecasts.Figures figures =
                Forecasts.Figures.of(state, step.plan().plan().tax(), context.workers());
        write(step, forecast);
        solved.put(entry.code(), figures.amounts());
        test(step.plan(), state);
        String reference = step.plan().year().reference();
        if (!solved.containsKey(reference)) {
            cautions.add("Scenario " + entry.code() + " is compared with " + entry.previous() + ", since " + reference
                    + ", of which it is a variant, has no forecast.");
            reference = entry.previous();
        }
        return new Forecasts.Later(
                entry.code(),
                entry.name(),
                entry.previous(),
                reference,
                step.plan().zones(),
                figures,
                "");
    }

    /** Some laws can be tested on the modeller's own scenarios. */
    private void test(Chain.Step step, Equilibrium state) {
        Year year = Year.of(state);
        Function<String, Amounts> amounts = code -> Objects.requireNonNull(solved.get(code));
        String previous = step.year().previous();
        measurements.addAll(ScenarioTests.unhoused(step.code(), base.scenario(), year));
        measurements.addAll(ScenarioTests.newHomes(step.code(), amounts.apply(previous), year));
        Amounts reference = solved.get(step.year().reference());
        measurements.addAll(ScenarioTests.heldBack(
                step.code(),
                step.year().policy().changes(),
                base.scenario(),
                reference == null ? amounts.apply(previous) : reference,
                state));
        if (reference != null && handover.chain().onlyBuilds(step)) {
            measurements.addAll(
                    ScenarioTests.built(step.code(), step.year().own().changes(), reference, year));
        }
        if (handover.chain().changesNothing(step)) {
            String first = handover.chain().step(previous).orElseThrow().year().previous();
            ScenarioTests.settling(
                            step.code(),
                            Premises.of(year.scenario()).occupants(),
                            amounts.apply(first),
                            amounts.apply(previous),
                            amounts.apply(step.code()))
                    .ifPresent(measurements::add);
        }
    }

    /** The Tranus files are written beside the project and then moved into it, so that none is ever there in part. */
    private void write(Handover.Step step, Forecaster.Forecast forecast) throws IOException {
        Study study = handover.study().at(step.code());
        Path draft = Folders.draftOf(layout.output("forecast/" + step.code()));
        Path project = layout.output(CalibrateGoal.FOLDER);
        files.writeResults(draft, study, forecast.solution());
        if (step.goBetween().isPresent()) {
            Folders.copy(
                    project.resolve(study.at(step.given().entry().previous()).scenarioFile("L1S")),
                    draft.resolve(study.at(step.goBetween().get()).scenarioFile("L1S")));
        }
        for (String name : Folders.list(draft).keySet()) {
            context.output(project.resolve(name));
        }
        Folders.moveInto(draft, project);
    }
}
