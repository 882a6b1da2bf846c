package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.source.ModelWriter;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.stages.Memory;

/** Makes a scenario project in a folder, from a Tranus project or from a small starter. Never overwrites a file. */
public final class NewProject {
    private static final List<String> STARTER = List.of("model.yaml", "zones.csv", "observations.csv", "costs.csv");
    private static final String MODEL_HEADING = "# yaml-language-server: $schema=../../../schemas/model.schema.json\n";

    private static final Map<String, String> PIPELINES =
            Map.of("github", ".github/workflows/calibration.yml", "gitlab", ".gitlab-ci.yml");

    private final NewFiles files = new NewFiles();
    private final Layout layout;
    private final String pluginVersion;
    private final BuildLog log;
    private @Nullable Path from;
    private @Nullable String format;
    private @Nullable String scenario;
    private @Nullable String ci;

    /** The version is that of the plugin which the new pom is to use. */
    public NewProject(Path folder, String pluginVersion, BuildLog log) {
        Path project = folder.toAbsolutePath().normalize();
        layout = new Layout(project, project.resolve("target"));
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
        ci = service == null ? null : service.toLowerCase(Locale.ROOT);
        return this;
    }

    /** Writes the project, or fails with a {@link BuildFailure} and leaves none. */
    public void create() {
        String chosen = Objects.requireNonNullElse(format, from == null ? "model" : "tranus")
                .toLowerCase(Locale.ROOT);
        if (!List.of("tranus", "model").contains(chosen)) {
            throw new BuildFailure("lcal.format is " + Problems.quote(chosen) + ". Choose tranus or model.");
        }
        if (ci != null && !PIPELINES.containsKey(ci)) {
            throw new BuildFailure("lcal.ci is " + Problems.quote(ci) + ". Choose github or gitlab.");
        }
        for (String name : List.of("pom.xml", Layout.TRANUS, Layout.MODEL)) {
            if (Files.exists(layout.source(name))) {
                throw new BuildFailure(
                        "This folder already has " + name + ", and init never overwrites. Run it in an empty folder.");
            }
        }
        BuildFailure.guard(() -> {
            try (files) {
                writeAll(chosen.equals("model"));
                files.keep();
                return true;
            }
        });
    }

    private void writeAll(boolean asModel) throws IOException {
        files.claim(layout.source(asModel ? Layout.MODEL : Layout.TRANUS));

        Path source = from;
        boolean landOnly = source == null
                ? starter(asModel)
                : adopt(layout.project().resolve(source).normalize(), asModel);
        String name = String.valueOf(layout.project().getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String settings = (scenario == null || asModel ? "" : "\nscenario: '" + scenario + "'\n")
                + (landOnly ? "\n# The project has no transport costs yet.\ncalibrate: {landOnly: true}\n" : "");
        write(Layout.SETTINGS, resource("init/calibration.yaml").replace("@SETTINGS@\n", settings));
        write(".mvn/jvm.config", resource("init/jvm.config"));
        write(".gitignore", resource("init/gitignore"));
        write(".gitattributes", resource("init/gitattributes"));
        for (String schema : asModel ? List.of("calibration", "model") : List.of("calibration")) {
            write("schemas/" + schema + ".schema.json", resource("schemas/" + schema + ".schema.json"));
        }
        if (ci != null) {
            write(Objects.requireNonNull(PIPELINES.get(ci)), resource("init/" + ci + ".yml"));
        }
        write(
                "pom.xml",
                resource("init/pom.xml")
                        .replace("@NAME@", name.isEmpty() ? "scenario" : name)
                        .replace("@VERSION@", pluginVersion));
        log.info("Wrote pom.xml, " + Layout.SETTINGS + " and " + (asModel ? Layout.MODEL : Layout.TRANUS) + " in "
                + layout.project());
        log.info("Next: mvn verify. It calibrates, and says where the report is.");
    }

    /** Returns whether only land can be calibrated. */
    private boolean adopt(Path source, boolean asModel) throws IOException {
        Problems problems = new Problems(source);
        Study study = ProjectReader.readStudy(source, scenario, problems);
        boolean landOnly = !ProjectReader.hasCostFiles(source, study, problems);
        if (asModel) {
            try (Workers workers = new Workers(0)) {
                TranusProject project = ProjectReader.read(
                        source, new ReadOptions(scenario, !landOnly, workers, Memory::require), problems);
                problems.warnings().forEach(warning -> log.warn(warning.toString()));
                Folders.replace(layout.source(Layout.MODEL), draft -> ModelWriter.write(project, draft, MODEL_HEADING));
            }
        } else {
            Map<String, Path> originals = Folders.list(source);
            Folders.replace(layout.source(Layout.TRANUS), draft -> {
                for (Map.Entry<String, Path> file : originals.entrySet()) {
                    Folders.copy(file.getValue(), draft.resolve(file.getKey()));
                }
            });
        }
        if (landOnly) {
            log.warn("The project has no transport costs (C1S or MTX), so " + Layout.SETTINGS
                    + " calibrates land and floorspace alone.");
        }
        return landOnly;
    }

    private boolean starter(boolean asModel) throws IOException {
        Path model = files.claim(layout.source(Layout.MODEL));
        Folders.replace(model, draft -> {
            for (String name : STARTER) {
                Files.writeString(
                        Folders.createParent(draft.resolve(name)),
                        (name.endsWith(".yaml") ? MODEL_HEADING : "") + resource("init/model/" + name));
            }
        });
        if (!asModel) {
            TranusProject project = ModelReader.read(model, ReadOptions.base(Workers.SERIAL), new Problems(model));
            Folders.replace(
                    layout.source(Layout.TRANUS),
                    draft -> new ProjectWriter(project, LocalDateTime.of(2000, 1, 1, 0, 0))
                            .writeInputs(draft, project.scenario()));
            Folders.delete(model);
        }
        return false;
    }

    private void write(String name, String text) throws IOException {
        if (Files.exists(layout.source(name))) {
            log.warn("Kept the " + name + " that was there.");
        } else {
            Files.writeString(
                    Folders.createParent(files.claim(layout.source(name))), text, StandardOpenOption.CREATE_NEW);
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(NewProject.class.getResourceAsStream("/org/lcal/engine/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
