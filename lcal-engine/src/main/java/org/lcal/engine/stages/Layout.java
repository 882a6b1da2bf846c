package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.lcal.engine.build.Context;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/** Where a scenario project keeps its sources and a build puts its outputs. */
public record Layout(Path project, Path build) {
    public static final String SETTINGS = "calibration.yaml";
    public static final String LOCK = "calibration.lock";
    public static final String TRANUS = "src/main/tranus";
    public static final String MODEL = "src/main/model";
    public static final String TRANSPORT = "src/main/transport";

    static Layout of(Context context) {
        return new Layout(context.project(), context.buildFolder());
    }

    /** Makes a file or folder under target/lcal the stage's own, and empties it. */
    static Path claim(Context context, String name) throws IOException {
        return context.output(of(context).output(name));
    }

    /** A path as the user sees it: from the project folder. */
    String shown(Path path) {
        return new Problems(project).place(path).file();
    }

    /** A file that another stage has written, and so no source. */
    InputFile written(Path file) {
        return InputFile.of(file, new Problems(project));
    }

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

    /** Where the work of others goes that a build would have erased. */
    Path kept() {
        return build.resolve("lcal-kept");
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

    /** Removes the files that give a verdict, so that none outlives the results that it was about. */
    void dropVerdicts() throws IOException {
        for (Path file : List.of(report(), diff(), junit())) {
            Folders.delete(file);
        }
    }
}
