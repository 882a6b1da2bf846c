package org.lcal.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.pipeline.Artifact;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.pipeline.BuildLog;
import org.lcal.engine.pipeline.BuildOptions;
import org.lcal.engine.pipeline.NewProject;

/** A scenario project in a folder, built as Maven would, with its log kept. */
public final class Project implements BuildLog {
    public final Path folder;
    public final List<String> log = Collections.synchronizedList(new ArrayList<>());

    public Project(Path folder) {
        this.folder = folder;
    }

    public static Project ofCase(String name, Path folder) throws IOException {
        Cases.copy(name, folder.resolve("src/main/tranus"));
        return new Project(folder);
    }

    /**
     * The starter of {@code init}: sectors 1 Industry, 2 Services, 3 Households, 4 Flats and 5 Houses in four zones.
     */
    public static Project starter(Path folder) {
        Project project = new Project(folder);
        new NewProject(folder, "1", project).create();
        return project;
    }

    /** A project that calibrates but fails its self-test: the twin of a starter whose demands respond to no price. */
    public static Project withoutPriceResponse(Path folder) throws IOException {
        Project rigid = starter(folder.resolve("rigid"))
                .replace(Town.MODEL, "maximum: 110, elasticity: 0.08", "maximum: 35")
                .replace(Town.MODEL, "{minimum: 70, maximum: 180, elasticity: 0.1}", "42")
                .settings("synthesize: {truth: random}");
        rigid.build().synthesize();
        copyOf(rigid.output("synthetic/tranus"), folder.resolve("src/main/tranus"));
        return new Project(folder).settings("synthesize: {truth: random}");
    }

    /** A copy of another project's sources. */
    public static Project copyOf(Path source, Path folder) throws IOException {
        for (Map.Entry<String, Path> file : Folders.list(source).entrySet()) {
            if (!file.getKey().startsWith("target/")) {
                Folders.copy(file.getValue(), folder.resolve(file.getKey()));
            }
        }
        return new Project(folder);
    }

    @Override
    public void info(String line) {
        log.add(line);
    }

    @Override
    public void warn(String line) {
        log.add("WARNING " + line);
    }

    /** In one step, so that a watch never sees half of it. */
    public Project write(String name, String text) throws IOException {
        Path target = Folders.createParent(folder.resolve(name));
        Folders.move(Files.writeString(Files.createTempFile(folder, ".draft", ""), text), target);
        return this;
    }

    public Project settings(String yaml) throws IOException {
        return write("calibration.yaml", yaml);
    }

    /** Replaces text that must be there. */
    public Project replace(String name, String old, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(name));
        assertThat(text).contains(old);
        return write(name, text.replace(old, replacement));
    }

    public Path output(String name) {
        return folder.resolve("target/lcal").resolve(name);
    }

    public String read(String output) throws IOException {
        return Files.readString(output(output));
    }

    public BuildOptions options() {
        return new BuildOptions(folder).threads(1);
    }

    public Build build() {
        return build(options());
    }

    public Build build(BuildOptions options) {
        log.clear();
        return new Build(options, this);
    }

    public List<Artifact> verify() {
        return verify(options());
    }

    public List<Artifact> verify(BuildOptions options) {
        Build build = build(options);
        build.validate();
        build.estimate();
        build.sensitivity();
        build.tune();
        build.synthesize();
        build.calibrate();
        build.pruneShadowPrices();
        build.forecast();
        build.report();
        List<Artifact> artifacts = build.pack();
        build.check();
        return artifacts;
    }

    /** The message with which a goal fails. */
    public String failure(Consumer<Build> goal) {
        Build build = build();
        BuildFailure failure = catchThrowableOfType(BuildFailure.class, () -> goal.accept(build));
        assertThat(failure).as("the failure, after %s", log).isNotNull();
        return failure.getMessage();
    }

    /** The checksum of each file under target, but for the cache. */
    public Map<String, String> outputs() throws IOException {
        Map<String, String> outputs = new TreeMap<>();
        for (Map.Entry<String, Path> file :
                Folders.list(folder.resolve("target")).entrySet()) {
            if (!file.getKey().startsWith("lcal-cache/")) {
                outputs.put(file.getKey(), Checksums.sha256(file.getValue()));
            }
        }
        return outputs;
    }
}
