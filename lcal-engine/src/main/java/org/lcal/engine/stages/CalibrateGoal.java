package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.NetworkFiles;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Trips;
import org.lcal.engine.report.data.DataFiles;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.CalibrationSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.InputRecord;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.wording.BiasWords;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.ForecastWords;
import org.lcal.engine.wording.HandoverWords;
import org.lcal.engine.wording.Remark;
import org.lcal.engine.wording.StepsTaken;

/** Calibrates, and writes the Tranus project, shadow-prices.csv, trips.csv and summary.json. */
final class CalibrateGoal implements Task {
    static final Stage<Result> STAGE = Stage.stored(Goal.CALIBRATE.key(), CalibrateGoal::calibrate);
    /** What the lock records of the input. It takes a pass over all costs, which calibration itself can do without. */
    static final Stage<InputRecord> INPUTS = Stage.stored(
            "input-record",
            context -> InputRecord.of(context.get(Models.FINAL).solvable(), context.workers())
                    .withLaterCosts(TransportSources.laterCosts(context)));

    static final String FOLDER = "tranus";

    private static final String CHANGED = "changed-values.csv";
    private static final int SHOWN = 10;
    /** So many of the systematic errors go in the log, and the report has all. */
    private static final int LEADING = 2;

    /**
     * The calibration, without its flows.
     *
     * @param observedTrips the observed mean disutility of the sectors that have one
     * @param notes what to do with the written project, for the log
     * @param cautions what a modeller should know of it
     */
    record Result(
            BaseYear baseYear,

            PricesAndQuantities state,
            List<Trips> trips,
            Explained explained,
            Map<Integer, Double> observedTrips,
            List<Bias> biases,
            StepsTaken steps,
            List<String> notes,
            List<String> cautions)
            implements Serializable {}

    static ModelResults results(Context context, Optional<Forecasts> forecasts) {
        Result result = context.get(STAGE);
        return new ModelResults(
                result.baseYear(),
                context.get(INPUTS),
                result.trips(),
                result.explained(),
                result.observedTrips(),
                forecasts);
    }

    /** The calibration alone, with nothing written. */
    static Calibration solve(Context context) {
        CalibrateSettings settings = context.get(SettingsFile.CALIBRATE);
        Optional<Grid> start = settings.start() == CalibrateSettings.Start.L1S
                ? Optional.of(new EarlierCalibration(Sources.project(context)).shadowPrices("calibrate.start"))
                : Optional.empty();
        return context.get(Models.CALIBRATIONS).take(context.get(Models.FINAL).solvable(), settings.options(), start);
    }

    private static Result calibrate(Context context) throws IOException {
        Models.Model model = context.get(Models.FINAL);
        TranusFiles files = context.get(TranusFiles.STAGE);
        Calibration calibration = solve(context);
        StepsTaken steps = context.get(Steps.TAKEN);
        AtomicReference<Result> result = new AtomicReference<>();
        Folders.inParallel(
                context.workers(),
                List.of(
                        () -> files.write(Layout.claim(context, FOLDER), model.written(), calibration.solution()),
                        () -> result.set(describe(calibration, model, steps, files, context))));
        return Objects.requireNonNull(result.get());
    }

    /** Writes the tables. It asks for no stage that {@link #calibrate} has not had made, since a worker must not wait. */
    private static Result describe(
            Calibration calibration, Models.Model model, StepsTaken steps, TranusFiles files, Context context)
            throws IOException {
        TranusProject project = files.project();
        BaseYear baseYear = BaseYear.of(calibration, project.origins(), steps)
                .excusing(context.get(Models.SCOPE).excuses());
        PricesAndQuantities state = PricesAndQuantities.of(calibration.equilibrium());
        List<Trips> trips = Trips.of(calibration.equilibrium(), context.workers());
        Explained explained = Explained.of(model.solvable(), state, context.workers());
        Optional<String> changed = ResultTables.changedValues(
                project.scenario().withStructure(context.get(Models.GIVEN).structure()), model.written());
        Folders.writeText(Layout.claim(context, "shadow-prices.csv"), DataFiles.shadowPrices(baseYear));
        Folders.writeText(Layout.claim(context, "trips.csv"), ResultTables.trips(trips, baseYear.sectors()));
        Folders.writeText(
                Layout.claim(context, "summary.json"),
                DataFiles.summary(baseYear, explained, project.study().scenario()));
        write(
                context,
                "zone-numbers.csv",
                Optional.of(baseYear.zones())
                        .filter(zones -> zones.stream().anyMatch(Label::hasOwnCode))
                        .map(DataFiles::zoneNumbers));
        write(
                context,
                "findings.csv",
                Optional.of(baseYear).filter(own -> !own.details().isEmpty()).map(ResultTables::findings));
        write(context, CHANGED, changed);
        List<String> cautions = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        new EarlierCalibration(project)
                .levelChange(calibration.targets(), state, trips, context.workers())
                .ifPresent(cautions::add);
        Path sources = Sources.folder(context, Reading.problems(context));
        HandoverWords.leftOut(project.study(), context.list(sources).keySet()).ifPresent(notes::add);
        ForecastWords words = new ForecastWords(model.written(), project.origins(), steps);
        boolean hasLaterYear = project.replaced().isPresent()
                && context.get(SettingsFile.SECOND_YEAR).isPresent();
        Handover handover = files.handover(Year.of(model.written(), state));
        if (project.replaced().isPresent()) {
            notes.add(HandoverWords.agreed(
                    Layout.TRANSPORT,
                    project.replaced().get().scenario().hasCosts()
                            && (project.later().stream()
                                            .anyMatch(later -> later.costs().isPresent())
                                    || hasLaterYear)));
        } else if (NetworkFiles.exist(project)) {
            notes.add(HandoverWords.goingOn(handover.study()));
        }
        for (Handover.Step step : handover.steps()) {
            (step.given().l1e().isPresent() ? cautions : notes).addAll(words.inheritance(step));
        }
        if (changed.isPresent() && project.isFromQtranus()) {
            Layout layout = Layout.of(context);
            cautions.add(HandoverWords.qtranus(layout.shown(layout.output(CHANGED))));
        }
        Map<Integer, Double> observed = EstimateGoal.estimates(context)
                .map(EstimatedModel::observedTrips)
                .orElse(Map.of());
        return new Result(
                baseYear,
                state,
                trips,
                explained,
                observed,
                Bias.of(model.solvable(), state, explained),
                steps,
                List.copyOf(notes),
                List.copyOf(cautions));
    }

    private static void write(Context context, String name, Optional<String> text) throws IOException {
        Path file = Layout.claim(context, name);
        if (text.isPresent()) {
            Folders.writeText(file, text.get());
        }
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(STAGE);
    }

    @Override
    public void tell(Context context, Console console) {
        Result result = context.get(STAGE);
        BaseYear baseYear = result.baseYear();
        console.table(CalibrationSummary.bySector(baseYear, result.explained()));
        console.warnOnce(baseYear.remarks().stream().map(Remark::toString).toList(), SHOWN);
        if (!baseYear.excuses().isEmpty()) {
            console.info("Excused from the fit: "
                    + DisplayText.count(baseYear.excuses().size(), "cell") + ". The report has the reasons.");
        }
        result.biases().stream()
                .filter(bias -> baseYear.converged())
                .limit(LEADING)
                .forEach(bias -> console.info(new BiasWords(bias, baseYear.sectors(), result.steps()).toString()));
        result.cautions().forEach(console::warn);
        result.notes().forEach(console::info);
        String how = DisplayText.count(baseYear.rounds().size(), "round") + " of the "
                + baseYear.method().key() + " method" + console.timing(STAGE);
        if (baseYear.converged()) {
            console.info("Converged in " + how + ". Tranus files: " + console.shown(FOLDER));
        } else {
            console.warn("Not converged after " + how + ". The best fit is in " + console.shown(FOLDER)
                    + "; check will fail.");
        }
    }
}
