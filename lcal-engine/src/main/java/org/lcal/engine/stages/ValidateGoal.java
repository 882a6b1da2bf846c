package org.lcal.engine.stages;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.diagnosis.Precheck;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.RentChecks;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.LocationSettings;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.io.years.YearComparison;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.review.Gate;
import org.lcal.engine.review.Observed;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.FindingWords;
import org.lcal.engine.wording.Remark;

/** Reads all input and reports every problem with it, and what can be foreseen of the calibration. */
final class ValidateGoal implements Task {
    static final Stage<Result> STAGE = Stage.stored(Goal.VALIDATE.key(), ValidateGoal::validate);

    /** Only this goal's log has them, so other goals do not wait for them. */
    static final Stage<Remark[]> FORESEEN = Stage.stored("foreseen", ValidateGoal::foresee);

    static final String ASSUMED =
            "Transport costs are assumed, not measured: they are derived from the zones' outlines.";

    private static final int TRANUS_ZONES = 1100;
    private static final int TRANUS_SECTORS = 64;
    private static final int SHOWN = 15;

    /**
     * What is known of a scenario that could be read.
     *
     * @param started a line for each group of values that start from the data, and on how each table was read
     * @param assumed what was assumed to derive transport costs
     */
    record Result(
            String studyName,
            String scenario,
            String description,
            List<String> started,
            List<String> assumed,
            List<Problem> warnings,
            Memory.ToOverlap heap)
            implements Serializable {}

    private static Result validate(Context context) {
        Problems problems = Reading.problems(context);
        Settings settings = context.get(SettingsFile.ALL).into(problems);
        TranusProject project = context.get(Sources.PROJECT).into(problems);
        settings.forecast().fixSupply(project.scenario(), problems);
        Scenario scenario = context.get(Models.SCOPE).solvable(context.get(Models.GIVEN));
        Gate.of(settings.gate(), scenario, problems);
        problems.run(() -> context.get(Sources.OUTLINES).into(problems));
        if (!Precheck.hasAnythingToFit(scenario)) {
            problems.error(
                    project.origins().place(Origins.Input.OBSERVATIONS, Origins.ANY, Origins.ANY),
                    "There is nothing to calibrate: no sector that another one consumes has any observed production.",
                    "Give the base year's production of each sector in each zone.");
        }
        // Sales give the rents that the observations lack.
        if (!settings.estimate().files().containsKey(HousingTables.Table.SALES)) {
            RentChecks.warn(project.scenario(), project.origins(), problems);
        }
        checkMethods(settings, scenario, problems);
        settings.prune().resolve(scenario, problems);
        problems.run(() -> context.get(Sources.TABLES).into(problems));
        LeftOutValues leftOut = context.get(LeftOutValues.STAGE);
        problems.run(() -> leftOut.check(context, problems));
        settings.calibrate().excuses(context.get(Models.GIVEN), problems);
        checkEvidence(context, settings, scenario, problems);
        settings.forecast().exponents(project.scenario(), problems);
        settings.realism().homes(project.scenario(), problems);
        TransportSources.validate(context, problems);
        settings.search().resolve(project.scenario(), problems);
        problems.stopOnErrors();
        checkSize(scenario, problems.place(Sources.folder(context, problems)), problems);
        checkScenarios(project, problems.place(Sources.folder(context, problems)), problems);
        Study study = project.study();
        return new Result(
                study.name().isEmpty() ? study.code() : study.name(),
                study.scenario(),
                describe(study, scenario) + (settings.calibrate().landOnly() ? ", land only" : ""),
                Stream.concat(leftOut.lines().stream(), problems.told().stream())
                        .toList(),
                assumed(project, context),
                problems.warnings(),
                new Memory.ToOverlap(
                        Memory.neededSideBySide(
                                scenario, ForecastGoal.idleBecause(context).isEmpty()),
                        Memory.neededSideBySide(scenario, false)));
    }

    /** Nothing once a transport model's costs have taken the place of the modeller's own. */
    private static List<String> assumed(TranusProject project, Context context) {
        if (project.replaced().isPresent()) {
            return List.of();
        }
        List<String> base = project.origins().assumptions();
        return Stream.concat(
                        base.stream(),
                        context.get(Sources.LATER_YEARS).value().stream()
                                .flatMap(later -> later.project().origins().assumptions().stream()
                                        .filter(line -> !base.contains(line))
                                        .map(line -> "In the " + later.name() + ": " + line)))
                .toList();
    }

    private static void checkMethods(Settings settings, Scenario scenario, Problems problems) {
        Consumer<String> refuse = remedy -> Calibrator.refusedByJoint(scenario)
                .forEach(refusal -> problems.error(
                        new Place(Layout.SETTINGS, 0), "The joint method cannot solve " + refusal + ".", remedy));
        if (settings.calibrate().options().method() == Method.JOINT) {
            refuse.accept("Set calibrate.method to newton.");
        }
        if (settings.synthesize().starts() > 0
                && settings.synthesize().methods().contains(Method.JOINT)) {
            refuse.accept("Remove it from synthesize.starts.methods.");
        }
    }

    private static void checkEvidence(Context context, Settings settings, Scenario scenario, Problems problems) {
        boolean usable = compareLaterYears(context, problems);
        if (usable) {
            checkScored(Observed.SECOND, Sources.SECOND_YEAR, scenario, context, problems);
            checkScored(Observed.THIRD, Sources.THIRD_YEAR, scenario, context, problems);
            checkUnseen(scenario, context, problems);
        }
        Optional<LocationSettings> location = settings.estimate().location();
        if (location.isPresent() && scenario.transportable().length == 0) {
            problems.error(
                    location.get().place(),
                    "There is no location to estimate, since "
                            + (settings.calibrate().landOnly()
                                    ? "only land is calibrated."
                                    : "no sector is transportable."),
                    "Remove estimate.location.");
        } else if (usable) {
            context.get(Sources.LOCATION).into(problems);
        }
    }

    /** Returns whether they could be read and are like the base year. */
    private static boolean compareLaterYears(Context context, Problems problems) {
        int before = problems.errorCount();
        problems.run(() -> context.get(Sources.LATER_YEARS)
                .into(problems)
                .forEach(later -> YearComparison.check(
                        Sources.project(context).replaced().orElse(Sources.project(context)),
                        later.project(),
                        later.name(),
                        problems.place(later.folder()),
                        problems)));
        return problems.errorCount() == before;
    }

    private static void checkScored(
            Observed year,
            Stage<Reading<Optional<SecondYear>>> stage,
            Scenario scenario,
            Context context,
            Problems problems) {
        if (context.get(stage)
                .value()
                .filter(read -> read.scored(scenario).isEmpty())
                .isPresent()) {
            problems.error(
                    problems.place(Sources.folder(year, context).orElseThrow()),
                    "The " + year + " has no observed production to test the model against.",
                    "Add its observations.");
        }
    }

    private static void checkUnseen(Scenario scenario, Context context, Problems problems) {
        context.get(Sources.THIRD_YEAR)
                .value()
                .filter(third -> Sources.secondYear(context)
                        .filter(second -> Hindcast.repeats(scenario, third, second))
                        .isPresent())
                .ifPresent(third -> problems.error(
                        problems.place(Sources.folder(Observed.THIRD, context).orElseThrow()),
                        "The third year has the second year's observations, or those times a factor for each sector,"
                                + " so it is no test on data that the estimates have not seen.",
                        "Set thirdYear to another observed year, or remove it."));
    }

    private static void checkSize(Scenario scenario, Place place, Problems problems) {
        if (scenario.zoneCount() > TRANUS_ZONES || scenario.sectorCount() > TRANUS_SECTORS) {
            problems.warn(
                    place,
                    "Tranus holds at most " + TRANUS_ZONES + " zones and " + TRANUS_SECTORS
                            + " sectors, so it cannot open the output for " + scenario.zoneCount() + " zones and "
                            + scenario.sectorCount() + " sectors.",
                    "Merge some, or use a Tranus built with larger limits.");
        }
    }

    private static void checkScenarios(TranusProject project, Place place, Problems problems) {
        long count = project.study().scenarios().size()
                + project.later().stream()
                        .filter(later -> later.costs().isPresent()
                                || !later.policy().scalings().isEmpty())
                        .count();
        if (count > Study.MOST_IN_TRANUS) {
            problems.warn(
                    place,
                    "Tranus holds at most " + Study.MOST_IN_TRANUS
                            + " scenarios, so it cannot open the output, which has " + count
                            + ". A scenario with costs of its own counts twice.",
                    "Divide them among several projects if Tranus is to run them.");
        }
    }

    /**
     * Land and floorspace that are out of reach are no concern where they are excused, or where estimation will move
     * their demand curves.
     */
    private static Remark[] foresee(Context context) {
        Scenario scenario = context.get(EstimateGoal.BALANCE)
                .applyTo(context.get(Models.SCOPE).solvable(context.get(Models.GIVEN)));
        Set<Integer> excused = context.get(Models.SCOPE).excusedZones();
        boolean moves =
                context.get(SettingsFile.ESTIMATE).housing().isPresent() && !Options.skips(context, Goal.ESTIMATE);
        return new FindingWords(scenario, Sources.project(context).origins())
                .grouped(Precheck.of(Targets.observed(scenario)).stream()
                        .filter(finding -> !(finding.facts() instanceof Facts.Imbalance imbalance
                                && finding.zone() != Finding.ALL
                                && ((moves && !imbalance.fixed()) || excused.contains(finding.zone()))))
                        .toList())
                .toArray(Remark[]::new);
    }

    private static String describe(Study study, Scenario scenario) {
        long local = scenario.sectorsWhere(scenario::isLocal).count();
        String name = study.scenarios().get(study.current()).name();
        return "Scenario " + study.scenario() + (name.isEmpty() ? "" : " (" + name + ")") + ": "
                + DisplayText.count(scenario.zoneCount(), "zone") + ", "
                + DisplayText.count(scenario.sectorCount(), "sector") + " (" + scenario.transportable().length
                + " transportable, " + local + " local)";
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(FORESEEN);
    }

    /** How the input was read, and what is doubtful in it. */
    static void tellOfInput(Context context, Console console) {
        Result input = context.get(STAGE);
        input.started().forEach(console::info);
        if (!input.assumed().isEmpty()) {
            console.info(ASSUMED);
            input.assumed().forEach(line -> console.info("  " + line));
        }
        console.warnOnce(input.warnings().stream().map(Object::toString).toList(), SHOWN);
    }

    @Override
    public void tell(Context context, Console console) {
        Result input = context.get(STAGE);
        console.info(input.studyName() + ". " + input.description() + ".");
        tellOfInput(context, console);
        console.warnOnce(Stream.of(context.get(FORESEEN)).map(Object::toString).toList(), SHOWN);
        if (Stream.of(context.get(FORESEEN)).anyMatch(Remark::isError)) {
            console.warn("The model probably cannot fit these data. The build goes on to the best fit and the report.");
        }
    }
}
