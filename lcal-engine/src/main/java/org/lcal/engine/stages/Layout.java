package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where a scenario project keeps its sources and a build puts its outputs. */
public record Layout(Path project, Path build) {
    public static final String SETTINGS = "calibration.yaml";
    public static final String LOCK = "calibration.lock";
    public static final String TRANUS = "src/main/tranus";
    public static final String MODEL = "src/main/model";

    public Path source(String name) {
        return project.resolve(name);
    }

    public Path output(String name) {
        return build.resolve("lcal").resolve(name);
    }

    /** Results kept between goals, which are no output. */
    public Path cache() {
        return build.resolve("lcal-cache");
    }

    public Path report() {
        return output("report.html");
    }

    public Path diff() {
        return output("diff.md");
    }

    public Path junit() {
        return output("TEST-lcal-gate.xml");
    }

    public Path summary() {
        return output("summary.json");
    }

    public List<Path> verdicts() {
        return List.of(report(), diff(), junit());
    }

    /** Removes the files that give a verdict, so that none outlives the results that it was about. */
    public void dropVerdicts() throws IOException {
        for (Path file : verdicts()) {
            Files.deleteIfExists(file);
        }
    }
}
