package org.lcal.engine.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.math3.random.MersenneTwister;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.synthesis.Twin;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Region;

/** Writes the benchmark's scenario projects: made-up regions whose shadow prices are up to 15% of their prices. */
final class Regions {
    static final String SOURCES = "src/main/tranus";
    static final Study STUDY = new Study("REG", "Made-up region", List.of(new Study.Entry("20A", "Base", "")), 0);

    private final Path folder;
    private final Workers workers = new Workers(0);

    Regions(Path folder) {
        this.folder = folder;
    }

    /** With 22 sectors, 11 of them transportable. */
    Path large(int zones, boolean scaled) throws IOException {
        return project(
                zones + (scaled ? "-scaled" : ""),
                "",
                () -> settle(new Region(1, zones, 4, 7, 9, 0, features(scaled)), 0.15));
    }

    /** With 7 household and 9 housing sectors, no shadow prices, and penalties to recover. */
    Path withoutPenalties() throws IOException {
        return project(
                "penalties",
                "estimate: {penalties: {}}",
                () -> Cases.withPenaltiesOfOne(settle(new Region(1, 225, 4, 7, 9, 0, Set.of()), 0)));
    }

    /** The size of the sensitivity paper: 103 zones and 12 sectors, 7 of them transportable. */
    Path toTune(boolean scaled) throws IOException {
        return project(
                "tune" + (scaled ? "-scaled" : ""),
                "sensitivity: {}\ntune: {}",
                () -> settle(new Region(1, 103, 3, 4, 3, 0, features(scaled)), 0.15));
    }

    private static Set<Region.Feature> features(boolean scaled) {
        return scaled ? Set.of(Region.Feature.SCALED) : Set.of();
    }

    private Scenario settle(Region region, double spread) {
        Scenario guess = region.guess();
        Twin exact = Twin.at(guess, Grid.zeros(guess), workers).orElseThrow();
        Grid shadowPrices = Twin.randomShadowPrices(
                Targets.observed(exact.scenario()),
                (n, z) -> spread * exact.price().at(n, z),
                new MersenneTwister(1));
        return Twin.at(exact.scenario(), shadowPrices, workers).orElseThrow().scenario();
    }

    private Path project(String name, String settings, Supplier<Scenario> source) throws IOException {
        Path project = folder.resolve("region-" + name);
        if (!Files.exists(project)) {
            Scenario scenario = source.get();
            Path tranus = folder.resolve("written");
            new ProjectWriter(Cases.project(STUDY, scenario), Cases.DATE).writeInputs(tranus, scenario);
            Project made = new Project(Files.createDirectories(project));
            new NewProject(project, System.getProperty("version"), made)
                    .from(tranus)
                    .create();
            made.settings(settings);
            Folders.delete(tranus);
        }
        return project;
    }
}
