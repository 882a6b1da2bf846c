package org.lcal.engine.stages;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.settings.BaselineSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.LockMaker;

/** The accepted calibration, the one to compare with, and the present one as a lock. */
final class Locks {
    static final Stage<Baseline> BASELINE = Stage.fresh("baseline", Locks::findBaseline);

    static final Stage<Optional<Lock>> ACCEPTED =
            Stage.shared(context -> acceptedFile(context).map(file -> read(file, context)));

    /** A project that has never accepted a calibration has none. */
    static final Stage<Optional<Lock>> TO_COMPARE = Stage.shared(context -> {
        Optional<Path> file = context.get(BASELINE).file();
        return file.isPresent() ? Optional.of(read(file.get(), context)) : context.get(ACCEPTED);
    });

    /**
     * Where the lock to compare with comes from.
     *
     * @param file absent for the project's own
     */
    record Baseline(String name, Optional<Path> file, boolean isRelease) {
        void tell(Console console) {
            if (isRelease) {
                console.infoOnce("The baseline is " + name + ".");
            }
        }
    }

    private Locks() {}

    private static Baseline findBaseline(Context context) {
        Options options = context.given(Options.class);
        Optional<String> version = options.baselineVersion();
        Optional<Path> file = options.baselineFile().map(context.project()::resolve);
        if (version.isEmpty() && file.isEmpty()) {
            BaselineSettings settings = context.get(SettingsFile.BASELINE);
            version = settings.version();
            file = settings.file().map(name -> Sources.path(name, context));
        }
        if (file.isPresent()) {
            return new Baseline(String.valueOf(file.get().getFileName()), file, false);
        }
        return version.map(wanted -> release(wanted, options))
                .map(release -> new Baseline("version " + release.getKey(), Optional.of(release.getValue()), true))
                .orElse(new Baseline(Layout.LOCK, Optional.empty(), false));
    }

    private static Map.Entry<String, Path> release(String wanted, Options options) {
        String baseline = "The baseline, version " + wanted + " of this scenario, ";
        try {
            return options.releases()
                    .apply(wanted)
                    .orElseThrow(() -> new Failure(baseline + "was not found with its lock in any Maven repository."
                            + (wanted.equals("latest")
                                    ? " It means the highest release below the project's own version or, without one, the highest version of any kind."
                                    : "")
                            + " Install or deploy that version, or choose another baseline."));
        } catch (UncheckedIOException e) {
            throw new Failure(
                    baseline + "could not be fetched:",
                    List.of(
                            String.valueOf(e.getMessage()),
                            "Check the connection, Maven's offline mode and the repository's credentials in settings.xml."));
        }
    }

    static Optional<Path> acceptedFile(Context context) {
        return Optional.of(Layout.of(context).source(Layout.LOCK)).filter(context::exists);
    }

    /** A lock, with its zones spelt as the project now spells them. */
    private static Lock read(Path file, Context context) {
        return Lock.read(InputFile.of(file, Reading.problems(context)))
                .spelling(context.get(CalibrateGoal.STAGE).baseYear().zones());
    }

    /** The present calibration as a lock of an earlier one's format, which differs from it only where it has to. */
    static Lock present(Context context, Optional<Lock> earlier) {
        return present(context, earlier, earlier.map(Lock::format).orElse(Lock.FORMAT));
    }

    /** The lock that {@code accept} would write. It can do so whatever state the old one is in. */
    static Lock toAccept(Context context) {
        return present(
                context,
                Reading.problems(context).attempt(() -> context.get(ACCEPTED)).flatMap(lock -> lock),
                Lock.FORMAT);
    }

    private static Lock present(Context context, Optional<Lock> earlier, int format) {
        return LockMaker.of(ForecastGoal.results(context), earlier, format, Options.skips(context, Goal.FORECAST));
    }
}
