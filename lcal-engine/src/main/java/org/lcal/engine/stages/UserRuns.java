package org.lcal.engine.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.tranus.HandRuns;
import org.lcal.engine.wording.HandoverWords;

/** Saves a written project in which someone has run Tranus's transport model, before a stage writes it again. */
final class UserRuns {
    /** The project that each stage writes or adds to. */
    private static final Map<Stage<?>, String> FOLDERS = Map.of(
            CalibrateGoal.STAGE, CalibrateGoal.FOLDER,
            ForecastGoal.CENTRAL, CalibrateGoal.FOLDER,
            PruneGoal.STAGE, PruneGoal.FOLDER,
            SynthesizeGoal.STAGE, SynthesizeGoal.FOLDER);

    private final Layout layout;
    private final Console console;
    private final Set<String> seen = new HashSet<>();

    UserRuns(Layout layout, Console console) {
        this.layout = layout;
        this.console = console;
    }

    synchronized void keepBefore(Stage<?> stage) {
        String name = FOLDERS.get(stage);
        if (name == null || !seen.add(name)) {
            return;
        }
        Path folder = layout.output(name);
        try {
            HandRuns.keep(folder, layout.source(Layout.TRANUS), layout.kept().resolve(name.replace('/', '-')))
                    .ifPresent(copy -> console.warn(HandoverWords.rescued(layout.shown(folder), layout.shown(copy))));
        } catch (IOException e) {
            seen.remove(name);
            throw new UncheckedIOException(e);
        }
    }
}
