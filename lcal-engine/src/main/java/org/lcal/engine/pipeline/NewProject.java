package org.lcal.engine.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.init.CiFile;
import org.lcal.engine.init.Scaffold;
import org.lcal.engine.stages.Log;

/** Makes a scenario project in a folder, from a Tranus project or from a small starter. Never overwrites a file. */
public final class NewProject {
    private final Path folder;
    private final String pluginVersion;
    private final BuildLog log;
    private @Nullable Path from;
    private @Nullable String format;
    private @Nullable String scenario;
    private @Nullable String ci;
    private @Nullable String pluginGit;
    private @Nullable String pluginRef;

    /** The version is that of the plugin which the new pom is to use. */
    public NewProject(Path folder, String pluginVersion, BuildLog log) {
        this.folder = folder;
        this.pluginVersion = pluginVersion;
        this.log = log;
    }

    /** The Tranus project folder to start from. */
    public NewProject from(@Nullable Path tranusFolder) {
        from = tranusFolder;
        return this;
    }

    /** Either {@code tranus}, the default with a Tranus project, or {@code model}, the default without. */
    public NewProject format(@Nullable String sourceFormat) {
        format = sourceFormat;
        return this;
    }

    /** The code of the scenario to calibrate, if not the base scenario. */
    public NewProject scenario(@Nullable String code) {
        scenario = code;
        return this;
    }

    /** Either {@code github} or {@code gitlab}, for a pipeline that shows the calibration diff in pull requests. */
    public NewProject ci(@Nullable String service) {
        ci = service;
        return this;
    }

    /** The URL, without credentials, of the Git repository from which that pipeline builds the plugin. */
    public NewProject pluginGit(@Nullable String url) {
        pluginGit = url;
        return this;
    }

    /** The tag, branch or commit of that repository to build, if not its default branch. */
    public NewProject pluginRef(@Nullable String ref) {
        pluginRef = ref;
        return this;
    }

    /** Writes the project, or fails with a {@link BuildFailure} and leaves none. */
    public void create() {
        BuildFailure.run(() -> new Scaffold(folder, pluginVersion, from, scenario, new Log(log::info, log::warn))
                .create(format, CiFile.of(ci, pluginGit, pluginRef)));
    }
}
