package org.lcal.engine.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.synthesis.Twin;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.UnevenRegion;

/** Writes the benchmark's scenario projects: made-up regions whose shadow prices are up to 15% of their prices. */
final class Regions {
    static final String SOURCES = "src/main/tranus";
    static final Study STUDY = new Study("REG", "Made-up region", List.of(new Study.Entry("20A", "Base", "")), 0);

    /** The reference cases' generator, if it is at hand. It takes too much memory beyond 1,000 zones. */
    private static final String MAKER = System.getProperty("makeRegion", "");

    private final Path folder;
    private final Workers workers = new Workers(0);

    Regions(Path folder) {
        this.folder = folder;
    }

    /** With 22 sectors, 11 of them transportable. */
    Path large(int zones, boolean scaled) throws IOException, InterruptedException {
        String name = zones + (scaled ? "-scaled" : "");
        return MAKER.isEmpty() || zones > 1000
                ? project(name, "", () -> settle(new Region(1, zones, 4, 7, 9, 0, features(scaled)), 0.15))
                : project(
                        name,
                        "",
                        target -> make(
                                target,
                                scaled,
                                "--zones " + zones + " --households 7 --services 4 --housing 9 --seed 871"));
    }

    /** The same region as a project of its own, with settings. */
    Path large(int zones, boolean scaled, String name, String settings) throws IOException, InterruptedException {
        Path copy = folder.resolve("region-" + name + "-" + zones + (scaled ? "-scaled" : ""));
        Folders.delete(copy);
        Folders.copy(large(zones, scaled).resolve(".mvn/jvm.config"), copy.resolve(".mvn/jvm.config"));
        return Project.copyOf(large(zones, scaled), copy).settings(settings).folder;
    }

    /** With a later scenario of a tenth more jobs, whose floorspace grows by 2% to 18% from zone to zone. */
    Path growing(int zones) throws IOException, InterruptedException {
        Path project = large(zones, false, "growing", "");
        TranusProject base = Cases.read(project.resolve(SOURCES));
        Scenario scenario = base.scenario();
        List<Change> changes = IntStream.range(0, scenario.sectorCount())
                .filter(n -> !scenario.isTransportable(n))
                .boxed()
                .flatMap(n -> scenario.zoning()
                        .hosts()
                        .mapToObj(z -> scenario.isLocal(n)
                                ? new Change(Change.Kind.FLOORSPACE, n, z, 0.02 + 0.02 * (z % 9), true)
                                : new Change(Change.Kind.GROWTH, n, z, 0.1, true)))
                .toList();
        Study study = new Study(
                "REG",
                "Made-up region",
                List.of(new Study.Entry("20A", "Base", ""), new Study.Entry("25A", "Later", "20A")),
                0);
        Path sources = project.resolve(SOURCES);
        Cases.edit(sources.resolve("W_TRANUS.CTL"), "^ '20A'.*(\r?\n)", "$0 '25A' 'Later' '20A'$1");
        Folders.copy(sources.resolve(Cases.L1E), sources.resolve("25A/W_REG25A.L1E"));
        Files.writeString(
                sources.resolve("25A/W_REG25A.L2E"),
                new ProjectWriter(base, study.at("25A"), Cases.DATE)
                        .increments(new Plan(Year.asObserved(scenario), SupplyTies.NONE)
                                .next(changes)
                                .increments()));
        return project;
    }

    /** With sectors that attract themselves, and a second year that no settings use yet. */
    Path uneven(int zones) throws IOException {
        Path project = folder.resolve("region-uneven-" + zones);
        new NewProject(project, System.getProperty("version"), new Project(Files.createDirectories(project))).create();
        Folders.delete(project.resolve("src"));
        return new UnevenRegion(zones, 1).write(project, "").settings("").folder;
    }

    /** The 50 regions of the study of estimation, every other one scaled. */
    List<String> forEstimation() throws IOException, InterruptedException {
        if (MAKER.isEmpty()) {
            throw new IllegalArgumentException("The part estimation needs -DmakeRegion.");
        }
        List<String> folders = new ArrayList<>();
        for (int k = 0; k < 50; k++) {
            make(folder.resolve("study-" + k), k % 2 == 1, "--zones 103 --seed " + (1001 + k));
            folders.add(folder.resolve("study-" + k).toString());
        }
        return folders;
    }

    private void make(Path target, boolean scaled, String options) throws IOException, InterruptedException {
        new Commands(folder)
                .run(
                        folder,
                        Stream.concat(
                                        Stream.of("/usr/bin/python3", MAKER, target.toString()),
                                        Stream.of((options + (scaled ? " --with scaled" : "")).split(" ")))
                                .toList());
    }

    /** With 7 household and 9 housing sectors, no shadow prices, and penalties to recover. */
    Path withoutPenalties() throws IOException, InterruptedException {
        return project(
                "penalties",
                "estimate: {penalties: {}}",
                () -> Cases.withPenaltiesOfOne(settle(new Region(1, 225, 4, 7, 9, 0, Set.of()), 0)));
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

    private interface Maker {
        void write(Path tranus) throws IOException, InterruptedException;
    }

    private Path project(String name, String settings, Supplier<Scenario> source)
            throws IOException, InterruptedException {
        return project(name, settings, tranus -> {
            Scenario scenario = source.get();
            new ProjectWriter(Cases.project(STUDY, scenario), Cases.DATE).writeInputs(tranus, scenario);
        });
    }

    private Path project(String name, String settings, Maker maker) throws IOException, InterruptedException {
        Path project = folder.resolve("region-" + name);
        if (!Files.exists(project)) {
            Path tranus = folder.resolve("written");
            maker.write(tranus);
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
