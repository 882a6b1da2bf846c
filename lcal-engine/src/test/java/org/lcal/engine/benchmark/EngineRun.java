package org.lcal.engine.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.numerics.Workers;

/** The work of Tranus's lcal: reads a project, calibrates it and writes the L1S and L2S, so many times. */
public final class EngineRun {
    private EngineRun() {}

    public static void main(String[] arguments) throws IOException {
        Path project = Path.of(arguments[0]);
        Workers workers = new Workers(0);
        for (int run = 1; run <= Integer.parseInt(arguments[1]); run++) {
            Folders.delete(project.resolve("target/engine"));
            long start = System.nanoTime();
            TranusProject read = ProjectReader.read(
                    project.resolve("src/main/tranus"), ReadOptions.base(workers), new Problems(project));
            long afterReading = System.nanoTime();
            Calibration result =
                    new Calibrator(CalibrationOptions.DEFAULT, workers, round -> {}).calibrate(read.scenario());
            if (!result.converged()) {
                throw new IllegalStateException("Not converged: " + result.findings());
            }
            long afterSolving = System.nanoTime();
            new ProjectWriter(read, LocalDateTime.of(2020, 1, 1, 0, 0))
                    .writeResults(
                            project.resolve("target/engine"),
                            result.equilibrium(),
                            result.solution().rounds().size(),
                            workers);
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.2f | %.2f | %.2f |%n",
                    run,
                    (afterReading - start) / 1e9,
                    (afterSolving - afterReading) / 1e9,
                    (System.nanoTime() - afterSolving) / 1e9);
        }
    }
}
