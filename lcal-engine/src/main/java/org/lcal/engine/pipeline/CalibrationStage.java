package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.ResultFiles;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.report.data.DataFiles;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.CalibrationSummary;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.InputRecord;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.wording.BiasWords;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.ForecastWords;
import org.lcal.engine.wording.HandoverWords;
import org.lcal.engine.wording.Remark;

/** Calibrates, and writes the Tranus project, shadow-prices.csv, trips.csv and summary.json. */
final class CalibrationStage {
    private static final String NAME = "calibrate";
    private static final int SHOWN = 10;

    /** So many of the systematic errors go in the log, and the report has all. */
    private static final int LEADING = 2;

    private final Run run;
    private final Validation validation;
    private final TuningStage tuning;
    private @Nullable Scenario calibrated;

    /**
     * The calibration, without its flows.
     *
     * @param observedTrips the observed mean disutility of the sectors that have one
     * @param notes what to do with the written project, for the log
     * @param cautions what a modeller should know of it
     */
    record Result(
            BaseYear baseYear,
            InputRecord inputs,
            PricesAndQuantities state,
            List<Trips> trips,
            Explained explained,
            Map<Integer, Double> observedTrips,
            List<Bias> biases,
            List<String> notes,
            List<String> cautions)
            implements Serializable {}

    CalibrationStage(Run run, Validation validation, TuningStage tuning) {
        this.tuning = tuning;
        this.run = run;
        this.validation = validation;
    }

    /** The scenario with the parameters that are calibrated. */
    Scenario scenario() throws IOException {
        if (calibrated == null) {
            calibrated = run.excused(tuning.scenario());
        }
        return calibrated;
    }

    Optional<EstimatedModel> estimates() throws IOException {
        return tuning.estimation().estimates();
    }

    /** How weights follow supply: as the settings say, else as estimated, else as the weights themselves show. */
    SupplyTies ties() throws IOException {
        Scenario scenario = tuning.scenario();
        return SupplyTies.shownBy(scenario)
                .and(estimates().map(EstimatedModel::sizeExponents).orElse(Map.of()))
                .and(run.settings.forecast().exponents(scenario, run.sources.problems()));
    }

    String fingerprint() throws IOException {
        return tuning.fingerprint();
    }

    Path folder() {
        return run.layout.output("tranus");
    }

    /** The results that the forecast adds to the folder. */
    Cache.Guests laterResults() throws IOException {
        Study study = validation.result().study();
        return new Cache.Guests(Optional.of(folder()), name -> ResultFiles.isLaterResult(study, name));
    }

    ModelResults results(Optional<Forecasts> forecasts) throws IOException {
        Result result = result();
        return new ModelResults(
                result.baseYear(),
                result.inputs(),
                result.trips(),
                result.explained(),
                result.observedTrips(),
                forecasts);
    }

    Result result() throws IOException {
        List<Path> outputs = Stream.of(
                        "tranus",
                        "shadow-prices.csv",
                        "trips.csv",
                        "zone-numbers.csv",
                        "changed-values.csv",
                        "findings.csv",
                        "summary.json")
                .map(run.layout::output)
                .toList();
        Cache.Entry<Result> entry = new Cache.Entry<>(NAME, Result.class, fingerprint(), outputs, laterResults());
        if (run.skips(NAME)) {
            return run.cache
                    .find(entry)
                    .orElseThrow(
                            () -> new BuildFailure(
                                    "There is no calibration of the present inputs, and lcal.calibrate.skip forbids making one. Run without it."));
        }
        return run.stage(entry, this::compute);
    }

    private Result compute() throws IOException {
        Scenario given = scenario();
        Scenario scenario = run.solvable(given);
        TranusProject project = run.sources.project();
        Optional<Grid> start = run.settings.calibrate().start() == CalibrateSettings.Start.L1S
                ? Optional.of(run.earlier.shadowPrices("calibrate.start"))
                : Optional.empty();
        Calibration calibration =
                run.calibrations.take(scenario, run.settings.calibrate().options(), start);
        BaseYear baseYear = run.baseYear(calibration).excusing(run.excuses());
        PricesAndQuantities state = PricesAndQuantities.of(calibration.equilibrium());
        List<Trips> trips = Trips.of(calibration.equilibrium(), run.workers);
        Explained explained = Explained.of(scenario, state, run.workers);
        Handover handover = run.handover(given, ties());
        Optional<String> changed = ResultTables.changedValues(project.scenario(), given);
        Folders.inParallel(
                run.workers,
                List.of(
                        () -> run.writeProject(folder(), given, handover, calibration.solution()),
                        () -> Folders.writeText(
                                run.layout.output("shadow-prices.csv"), DataFiles.shadowPrices(baseYear)),
                        () -> Folders.writeText(
                                run.layout.output("trips.csv"), ResultTables.trips(trips, baseYear.sectors())),
                        () -> Folders.writeText(
                                run.layout.summary(),
                                DataFiles.summary(
                                        baseYear, explained, project.study().scenario()))));
        if (baseYear.zones().stream().anyMatch(Label::hasOwnCode)) {
            Folders.writeText(run.layout.output("zone-numbers.csv"), DataFiles.zoneNumbers(baseYear.zones()));
        }
        if (!baseYear.details().isEmpty()) {
            Folders.writeText(run.layout.output("findings.csv"), ResultTables.findings(baseYear));
        }
        if (changed.isPresent()) {
            Folders.writeText(run.layout.output("changed-values.csv"), changed.get());
        }
        List<String> cautions = new ArrayList<>(run.earlier.levelChange(calibration.targets(), state, trips).stream()
                .toList());
        List<String> notes = new ArrayList<>(
                HandoverWords.leftOut(
                                project.study(),
                                Folders.list(run.sources.folder()).keySet())
                        .stream()
                        .toList());
        ForecastWords words = new ForecastWords(given, project.origins());
        handover.steps()
                .forEach(step -> (step.given().l1e().isPresent() ? cautions : notes).addAll(words.inheritance(step)));
        if (changed.isPresent() && project.isFromQtranus()) {
            cautions.add(HandoverWords.qtranus(run.shown(run.layout.output("changed-values.csv"))));
        }
        return new Result(
                baseYear,
                InputRecord.of(scenario, run.workers),
                state,
                trips,
                explained,
                estimates().map(EstimatedModel::observedTrips).orElse(Map.of()),
                Bias.of(scenario, state, explained),
                List.copyOf(notes),
                List.copyOf(cautions));
    }

    void run() throws IOException {
        Result result = result();
        BaseYear baseYear = result.baseYear();
        LogTable.lines(CalibrationSummary.bySector(baseYear, result.explained()))
                .forEach(run.log::info);
        List<String> remarks = baseYear.remarks().stream().map(Remark::toString).toList();
        run.warnOnce(remarks, SHOWN);
        if (!baseYear.excuses().isEmpty()) {
            run.log.info("Excused from the fit: "
                    + DisplayText.count(baseYear.excuses().size(), "cell") + ". The report has the reasons.");
        }
        result.biases().stream()
                .filter(bias -> baseYear.converged())
                .limit(LEADING)
                .map(bias -> BiasWords.of(bias, baseYear.sectors()))
                .forEach(words -> run.log.info(words.toString()));
        result.cautions().forEach(run.log::warn);
        result.notes().forEach(run.log::info);
        String how = DisplayText.count(baseYear.rounds().size(), "round") + " of the "
                + baseYear.method().key() + " method" + run.timing(NAME);
        if (baseYear.converged()) {
            run.log.info("Converged in " + how + ". Tranus files: " + run.shown(folder()));
        } else {
            run.log.warn("Not converged after " + how + ". The best fit is in " + run.shown(folder())
                    + "; check will fail.");
        }
    }
}
