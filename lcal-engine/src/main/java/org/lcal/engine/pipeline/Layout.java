package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where a scenario project keeps its sources and a build puts its outputs. */
record Layout(Path project, Path build) {
    static final String SETTINGS = "calibration.yaml";
    static final String LOCK = "calibration.lock";
    static final String TRANUS = "src/main/tranus";
    static final String MODEL = "src/main/model";

    Path source(String name) {
        return project.resolve(name);
    }

    Path output(String name) {
        return build.resolve("lcal").resolve(name);
    }

    /** Results kept between goals, which are no output. */
    Path cache() {
        return build.resolve("lcal-cache");
    }

    Path report() {
        return output("report.html");
    }

    Path diff() {
        return output("diff.md");
    }

    Path junit() {
        return output("TEST-lcal-gate.xml");
    }

    Path summary() {
        return output("summary.json");
    }

    List<Path> verdicts() {
        return List.of(report(), diff(), junit());
    }

    /** Removes the files that give a verdict, so that none outlives the results that it was about. */
    void dropVerdicts() throws IOException {
        for (Path file : verdicts()) {
            Files.deleteIfExists(file);
        }
    }
}
