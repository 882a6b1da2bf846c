package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.Excuse;
import org.lcal.engine.estimation.Balancing;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.settings.ForecastSettings;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.chapters.Maps;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.wording.DisplayText;

/** What all stages of one build share. */
final class Run {
    /** The start of a line that tells of long work. */
    static final String PROGRESS = "  ... ";

    private static final long QUIET_NANOS = 3_000_000_000L;

    final BuildOptions options;
    final BuildLog log;
    final Layout layout;
    final Workers workers;
    final Sources sources;
    final Settings settings;
    final Cache cache;
    final EarlierCalibration earlier;
    final VerdictFiles verdictFiles;
    final Calibrations calibrations;
    final @Nullable Watched watched;

    private final AtomicLong lastProgress = new AtomicLong();
    private final Map<String, Double> seconds = new HashMap<>();
    private @Nullable String fingerprint;
    private @Nullable Scenario given;
    private @Nullable Maps maps;

    private @Nullable LocationData locationData;
    private @Nullable Balancing balancing;
    private final Set<String> said = new HashSet<>();

    Run(BuildOptions options, BuildLog log, Layout layout, VerdictFiles verdictFiles, @Nullable Watched watched) {
        this.watched = watched;
        this.verdictFiles = verdictFiles;
        this.options = options;
        this.log = log;
        this.layout = layout;
        workers = new Workers(options.threads);
        sources = new Sources(layout, workers);
        settings = sources.settings;
        cache = new Cache(layout);
        earlier = new EarlierCalibration(sources, workers);
        calibrations = new Calibrations(workers, this::progress);
    }

    /** Of the engine, the date, the scenario's files and the settings that decide how they are read. */
    String fingerprint() throws IOException {
        if (fingerprint == null) {
            fingerprint = Digests.of(
                    EngineVersion.fingerprint(),
                    options.timestamp,
                    sources.checksums(List.of(sources.folder())),
                    settings.scenario(),
                    settings.calibrate(),
                    settings.forecast());
        }
        return fingerprint;
    }

    boolean skips(String goal) {
        return options.skipped.contains(goal);
    }

    /** Whether a watch leaves a goal for later. The verdict cannot do without a pruned model that is shipped. */
    boolean defers(String goal) {
        return watched != null
                && watched.defers(goal)
                && !(goal.equals("prune-shadow-prices") && settings.prune().mainArtifact());
    }

    LocalDateTime date() {
        return LocalDateTime.ofInstant(options.timestamp, ZoneOffset.UTC);
    }

    /** The scenario as it was read, with the bounds and the level that the settings ask for. */
    Scenario given() {
        if (given == null) {
            Scenario read = settings.forecast().fixSupply(sources.project().scenario(), sources.problems());
            given = settings.calibrate().level() == CalibrateSettings.Level.L1S
                    ? read.withLevels(earlier.shadowPrices("calibrate.level"))
                    : read;
        }
        return given;
    }

    /** The later scenarios of a project that is written with a base year. */
    Handover handover(Scenario base, SupplyTies ties) {
        return new Handover(
                sources.project(),
                base,
                ties,
                earlier.parameters(),
                settings.forecast().parameters() == ForecastSettings.Source.BASE);
    }

    Forecaster forecaster() {
        return new Forecaster(
                workers,
                round -> progress(
                        "forecasting, step " + round.number() + ", largest gap " + DisplayText.error(round.change())));
    }

    Optional<SecondYear> secondYear() {
        return sources.readSecondYear().map(this::solvable).map(SecondYear::new);
    }

    /** The zones' outlines, ready to draw. */
    Maps maps() {
        if (maps == null) {
            maps = new Maps(
                    sources.outlines(),
                    sources.map().isPresent()
                            ? sources.project().scenario().zoning()
                            : new Zoning(List.of(), 0, 0, List.of()));
        }
        return maps;
    }

    /** The scenario as the solver gets it. */
    Scenario solvable(Scenario scenario) {
        return settings.calibrate().landOnly() ? scenario.landOnly() : scenario;
    }

    /** A calibration as reviewers see it, with its findings worded for this project's files. */
    BaseYear baseYear(Calibration calibration) {
        return BaseYear.of(calibration, sources.project().origins());
    }

    /** A path as the log shows it: from the project folder. */
    String shown(Path path) {
        return sources.problems().place(path).file();
    }

    /** Writes a complete Tranus project with results, in one step. */
    void writeProject(Path folder, Scenario inputs, Handover later, Solution solution) throws IOException {
        ProjectWriter writer = new ProjectWriter(sources.project(), later.study(), date());
        Folders.replace(
                folder,
                draft -> Folders.inParallel(
                        workers,
                        List.of(
                                () -> writer.writeResults(
                                        draft,
                                        solution.equilibrium(),
                                        solution.rounds().size(),
                                        workers),
                                () -> writer.writeInputs(draft, inputs, later))));
    }

    /** The stage's stored result, or a new one, which outdates every verdict. */
    <T extends Serializable> T stage(Cache.Entry<T> entry, InputFile.Reading<T> work) throws IOException {
        return cache.get(entry, () -> {
            if (watched == null || !watched.isCompleting()) {
                layout.dropVerdicts();
            }
            long start = System.nanoTime();
            lastProgress.set(start);
            T result = work.run();
            seconds.put(entry.name(), (System.nanoTime() - start) / 1e9);
            return result;
        });
    }

    /** How long a stage took in this build, for the end of a log line. */
    String timing(String stage) {
        Double taken = seconds.get(stage);
        return taken == null ? " (up to date)" : " (" + Numbers.rounded(taken, 2) + " s)";
    }

    /** Logs a line if the user has heard nothing for a few seconds. */
    void progress(String line) {
        if (watched != null) {
            watched.stopIfEdited();
        }
        long last = lastProgress.get();
        long now = System.nanoTime();
        if (now - last > QUIET_NANOS && lastProgress.compareAndSet(last, now)) {
            log.info(PROGRESS + line);
        }
    }

    /** Fails the goal, or only warns if the user asked not to halt. */
    void fail(String headline, List<String> lines) {
        if (options.haltOnFailure) {
            throw new BuildFailure(headline, lines);
        }
        log.warn(headline + " (The build goes on because lcal.haltOnFailure is false.)");
        lines.forEach(line -> log.warn("  " + line));
    }

    List<Excuse> excuses() {
        return settings.calibrate().excuses(given(), sources.problems());
    }

    Set<Integer> excusedZones() {
        return excuses().stream().map(Excuse::zone).collect(Collectors.toSet());
    }

    /** The scenario with its excused cells at what it gives them. */
    Scenario excused(Scenario scenario) {
        return Excuse.apply(excuses(), scenario, this::solvable, workers);
    }

    /** A calibration inside a goal. */
    Calibration calibrate(Scenario scenario) {
        return calibrations.of(solvable(excused(scenario)));
    }

    Balancing balancing() {
        if (balancing == null) {
            balancing =
                    settings.estimate().balances() ? Balancing.of(solvable(given()), this::calibrate) : Balancing.NONE;
        }
        return balancing;
    }

    /** The evidence on location, if that is to be estimated. Its problems are noted. */
    Optional<LocationData> locationData() {
        if (locationData == null) {
            locationData = settings.estimate()
                    .location()
                    .map(location -> location.resolve(
                            given(),
                            sources::file,
                            secondYear(),
                            settings.forecast().exponents(given(), sources.problems()),
                            sources.problems()))
                    .orElse(null);
        }
        return Optional.ofNullable(locationData);
    }

    /** Logs the warnings that this build has not given yet, up to a number. */
    void warnOnce(List<String> warnings, int most) {
        Block.Items.capped(warnings.stream().filter(said::add).toList(), most)
                .items()
                .forEach(log::warn);
    }
}
