package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.lcal.engine.build.Stage;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.settings.ForecastSettings;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Solution;

/** Writes Tranus projects that are the modeller's own but for their values and results. */
record TranusFiles(
        TranusProject project,
        Map<Parameter, Double> recorded,
        boolean alwaysBase,
        SupplyTies ties,
        LocalDateTime date,
        Workers workers) {
    static final Stage<TranusFiles> STAGE = Stage.shared(context -> new TranusFiles(
            Sources.project(context),
            new EarlierCalibration(Sources.project(context)).parameters(),
            context.get(SettingsFile.FORECAST).parameters() == ForecastSettings.Source.BASE,
            context.get(Models.FINAL).ties(),
            Options.date(context),
            context.workers()));

    /** The later scenarios of a project that is written with a base year. */
    Handover handover(Year base) {
        return new Handover(project, base, ties, recorded, alwaysBase);
    }

    /** Writes a complete project with the base year's results, in one step. */
    void write(Path folder, Scenario inputs, Solution solution) throws IOException {
        Scenario solved = solution.equilibrium().scenario();
        // Later scenarios add to the weights of the L1S, which in a pruned project are not those of the inputs.
        Handover later = handover(Year.of(solution.equilibrium())
                .with(inputs.withCells(
                        (n, z) -> inputs.cell(n, z).withWeight(solved.cell(n, z).weight()))));
        Folders.replace(
                folder,
                draft -> Folders.inParallel(
                        workers,
                        List.of(
                                () -> writeResults(draft, later.study(), solution),
                                () -> new ProjectWriter(project, later.study(), date)
                                        .writeInputs(draft, inputs, later))));
    }

    /** Of the scenario that the study has in hand. */
    void writeResults(Path folder, Study study, Solution solution) throws IOException {
        new ProjectWriter(project, study, date)
                .writeResults(folder, solution.equilibrium(), solution.rounds().size(), workers);
    }
}
