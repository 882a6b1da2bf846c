package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.settings.BaselineSettings;
import org.lcal.engine.io.settings.GateSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.data.JunitXml;
import org.lcal.engine.report.summaries.CalibrationSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.DataChecks;
import org.lcal.engine.review.Gate;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.LockMaker;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.wording.DisplayText;

/** Brings a calibration together with its baseline, its lock and the gate. */
final class Review {
    private static final int SHOWN = 20;

    private final Run run;
    private final Validation validation;
    private final CalibrationStage calibration;
    private final SynthesisStage synthesis;
    private final PruningStage pruning;
    private final ForecastStage forecast;
    private @Nullable Baseline baseline;

    /** The lock to compare with. A project that has never accepted a calibration has none. */
    record Baseline(String name, Optional<Path> file) {}

    Review(
            Run run,
            Validation validation,
            CalibrationStage calibration,
            SynthesisStage synthesis,
            PruningStage pruning,
            ForecastStage forecast) {
        this.forecast = forecast;
        this.synthesis = synthesis;
        this.validation = validation;
        this.pruning = pruning;
        this.run = run;
        this.calibration = calibration;
    }

    Baseline baseline() {
        if (baseline == null) {
            baseline = findBaseline();
        }
        return baseline;
    }

    private Baseline findBaseline() {
        BaselineSettings settings = run.settings.baseline();
        Optional<String> version = Optional.ofNullable(run.options.baselineVersion);
        Optional<Path> file = Optional.ofNullable(run.options.baselineFile).map(run.layout.project()::resolve);
        if (version.isEmpty() && file.isEmpty()) {
            version = settings.version();
            file = settings.file().map(name -> run.sources.file(name).path());
        }
        if (file.isPresent()) {
            return new Baseline(String.valueOf(file.get().getFileName()), file);
        }
        if (version.isPresent()) {
            String wanted = version.get();
            BuildOptions.Release release = release(wanted);
            run.log.info("The baseline is version " + release.version() + ".");
            return new Baseline("version " + release.version(), Optional.of(release.lock()));
        }
        return new Baseline(Layout.LOCK, Optional.of(lockFile()).filter(Files::exists));
    }

    private BuildOptions.Release release(String wanted) {
        String baseline = "The baseline, version " + wanted + " of this scenario, ";
        try {
            return run.options
                    .releases
                    .apply(wanted)
                    .orElseThrow(
                            () -> new BuildFailure(baseline + "was not found with its lock in any Maven repository."
                                    + (wanted.equals("latest")
                                            ? " It means the highest release below the project's own version or, without one, the highest version of any kind."
                                            : "")
                                    + " Install or deploy that version, or choose another baseline."));
        } catch (UncheckedIOException e) {
            throw new BuildFailure(
                    baseline + "could not be fetched:",
                    List.of(
                            String.valueOf(e.getMessage()),
                            "Check the connection, Maven's offline mode and the repository's credentials in settings.xml."));
        }
    }

    private Path lockFile() {
        return run.layout.source(Layout.LOCK);
    }

    /** A lock, with its zones spelt as the project now spells them. */
    private Lock read(Path file) throws IOException {
        return Lock.read(InputFile.of(file, run.sources.problems()))
                .spelling(calibration.result().baseYear().zones());
    }

    Optional<Lock> baselineLock() throws IOException {
        Optional<Path> file = baseline().file();
        return file.isPresent() ? Optional.of(read(file.get())) : Optional.empty();
    }

    private Optional<Lock> acceptedLock() throws IOException {
        return Files.exists(lockFile()) ? Optional.of(read(lockFile())) : Optional.empty();
    }

    /** The present calibration as a lock of an earlier one's format, which differs from it only where it has to. */
    Lock lock(Optional<Lock> earlier) throws IOException {
        return maker(earlier, earlier.map(Lock::format).orElse(Lock.FORMAT));
    }

    private Lock maker(Optional<Lock> earlier, int format) throws IOException {
        return LockMaker.of(results(), earlier, format, run.skips(ForecastStage.NAME));
    }

    ModelResults results() throws IOException {
        return calibration.results(forecast.forecasts());
    }

    /** The lock that {@code accept} would write. It can do so whatever state the old one is in. */
    Lock lockToAccept() throws IOException {
        Optional<Lock> earlier;
        try {
            earlier = acceptedLock();
        } catch (BadInput e) {
            earlier = Optional.empty();
        }
        return maker(earlier, Lock.FORMAT);
    }

    /** Of everything that the verdict depends on. */
    String fingerprint() throws IOException {
        List<Path> locks =
                Stream.concat(Stream.of(lockFile()), baseline().file().stream()).toList();
        List<String> checksums = new ArrayList<>();
        for (Path lock : locks) {
            checksums.add(Files.isRegularFile(lock) ? Digests.ofFile(lock) : "none");
        }
        return Digests.of(
                forecast.fingerprint(),
                run.skips(ForecastStage.NAME),
                run.sources.settingsText,
                run.options.maxRatio,
                run.options.lockUpToDate,
                baseline().name(),
                checksums,
                validation.result().warnings(),
                synthesis.failure(),
                run.settings.prune().mainArtifact() && pruning.pruned().isPresent() ? pruning.fingerprint() : "");
    }

    Verdict verdict() throws IOException {
        ModelResults results = results();
        BaseYear baseYear = results.baseYear();
        return run.cache.get(new Cache.Entry<>("verdict", Verdict.class, fingerprint(), List.of()), () -> {
            Double limit = run.options.maxRatio;
            GateSettings settings = limit == null
                    ? run.settings.gate()
                    : run.settings
                            .gate()
                            .withMaxRatio(
                                    Range.NOT_NEGATIVE.require(limit, new Place("command line", 0), "lcal.maxRatio"));
            Gate gate = new Gate(settings, baseYear.sectors(), baseYear.zones(), run.sources.problems());
            Optional<Lock> earlier = baselineLock();
            List<Verdict.Check> more = new ArrayList<>(gate.judgeEvidence(results, earlier));
            more.addAll(DataChecks.of(baseYear, validation.result().warnings(), earlier));
            if (Objects.requireNonNullElse(run.options.lockUpToDate, settings.lockUpToDate())) {
                more.add(lockCheck());
            }
            synthesis
                    .failure()
                    .ifPresent(
                            why -> more.add(Verdict.Check.required("self-test", "the synthetic twin", List.of(why))));
            if (run.settings.prune().mainArtifact()) {
                pruning.pruned()
                        .flatMap(pruning::caution)
                        .ifPresent(why -> more.add(new Verdict.Check(
                                "prune.mainArtifact",
                                "the pruned calibration",
                                "of use",
                                "in doubt",
                                Verdict.Status.WARN,
                                List.of(why))));
                more.addAll(pruning.pruned()
                        .map(pruned -> gate.judgePruned(pruned.baseYear()))
                        .orElse(List.of(Verdict.Check.required(
                                "prune.mainArtifact",
                                "the pruned calibration",
                                List.of("prune.mainArtifact is set, but there is no pruned calibration.")))));
            }
            return gate.judge(baseYear, earlier).and(more);
        });
    }

    private Verdict.Check lockCheck() throws IOException {
        Optional<Lock> accepted = acceptedLock();
        List<String> changes = lock(accepted).changesFrom(accepted.orElse(new Lock(new TreeMap<>())));
        List<String> messages = new ArrayList<>();
        if (!changes.isEmpty()) {
            messages.add(Layout.LOCK + (accepted.isEmpty() ? " is missing." : " is out of date.")
                    + " Run mvn lcal:accept and commit the file.");
            messages.addAll(
                    accepted.isEmpty()
                            ? List.of()
                            : Block.Items.capped(changes, 10).items());
        }
        return Verdict.Check.required("gate.lockUpToDate", Layout.LOCK, messages);
    }

    void accept() throws IOException {
        BaseYear baseYear = calibration.result().baseYear();
        if (!baseYear.converged()) {
            throw new BuildFailure(
                    "A calibration that has not converged cannot be accepted:",
                    Block.Items.capped(baseYear.errors(), SHOWN).items());
        }
        String text = lockToAccept().text();
        boolean same = Files.exists(lockFile())
                && run.sources
                        .file(Layout.LOCK)
                        .text()
                        .content()
                        .replace("\r\n", "\n")
                        .equals(text);
        if (!same) {
            Folders.writeText(lockFile(), text);
            run.layout.dropVerdicts();
        }
        baseline = null;
        run.log.info(
                same
                        ? Layout.LOCK + " is up to date."
                        : "Wrote " + Layout.LOCK + ". Commit it: later builds are compared with it.");
    }

    /** Fails if the gate does. The report is the place to look for more. */
    void check(Optional<Path> report) throws IOException {
        Verdict verdict = verdict();
        Folders.writeText(run.layout.junit(), JunitXml.of("lcal", verdict));
        run.verdictFiles.wrote(verdict, run.layout.junit());
        if (run.skips("synthesize")) {
            run.log.warn("The self-test was skipped, so this verdict does not cover it.");
        }
        run.warnOnce(
                verdict.checks().stream()
                        .filter(check -> check.status() == Verdict.Status.WARN
                                && !(check.rule().equals(DataChecks.INPUT) && validation.hasRun()))
                        .flatMap(check -> check.messages().stream())
                        .toList(),
                SHOWN);
        Optional<String> where = report.map(file -> "Report: " + file);
        if (verdict.status() == Verdict.Status.FAIL) {
            List<String> lines = new ArrayList<>(Block.Items.capped(verdict.messages(Verdict.Status.FAIL), SHOWN)
                    .items());
            where.ifPresent(lines::add);
            run.fail("The calibration does not pass the gate:", lines);
            return;
        }
        run.log.info(
                verdict.headline() + ", " + DisplayText.count(verdict.checks().size(), "check") + ". "
                        + CalibrationSummary.of(calibration.result().baseYear(), verdict));
        where.ifPresent(run.log::info);
    }
}
