package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.outlines.GeoJson;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tables.EstimationTables;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.review.InputRecord;
import org.lcal.engine.review.Lock;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.stages.Memory;

/** The inputs of a scenario project, each read once and only when something needs it. */
final class Sources {
    private static final List<String> MAP_FOLDERS = List.of("", "src/main/", Layout.MODEL + "/", Layout.TRANUS + "/");

    final String settingsText;
    final Settings settings;

    private final Layout layout;
    private final Workers workers;
    private final Problems problems;
    private final Map<Path, String> checksums = new HashMap<>();
    private @Nullable TranusProject project;
    private @Nullable Scenario secondYear;
    private @Nullable Map<Integer, List<List<GeoJson.Point>>> outlines;

    Sources(Layout layout, Workers workers) {
        this.layout = layout;
        this.workers = workers;
        problems = new Problems(layout.project());
        InputFile file = file(Layout.SETTINGS);
        SettingsFile.refuseStrays(layout, problems);
        settingsText = Files.exists(file.path()) ? file.text().content().replace("\r\n", "\n") : "";
        settings = Settings.read(settingsText, file.place(), problems);
    }

    Problems problems() {
        return problems;
    }

    /** A file named relative to the project. */
    InputFile file(String name) {
        try {
            return InputFile.of(layout.source(name.replace('\\', '/')), problems);
        } catch (InvalidPathException e) {
            throw new BadInput(
                    new Place(Layout.SETTINGS, 0), Problems.quote(name) + " is no file name.", "Correct it.");
        }
    }

    /** The folder that holds the scenario. */
    Path folder() {
        Path model = layout.source(Layout.MODEL);
        Path tranus = layout.source(Layout.TRANUS);
        if (Files.isDirectory(model) == Files.isDirectory(tranus)) {
            throw Files.isDirectory(model)
                    ? new BadInput(
                            problems.place(model),
                            "The project has " + Layout.TRANUS + " as well.",
                            "Keep only one of the two.")
                    : new BadInput(
                            problems.place(tranus),
                            "The folder does not exist, nor does " + Layout.MODEL + ".",
                            "Copy the contents of a Tranus project folder there.");
        }
        return Files.isDirectory(model) ? model : tranus;
    }

    Optional<InputFile> map() {
        return settings.outlines()
                .file()
                .map(this::file)
                .or(() -> MAP_FOLDERS.stream()
                        .map(folder -> file(folder + "zones.geojson"))
                        .filter(file -> Files.exists(file.path()))
                        .findFirst());
    }

    /** The outline of each zone that has one. */
    Map<Integer, List<List<GeoJson.Point>>> outlines() {
        if (outlines == null) {
            outlines = map().map(file -> GeoJson.read(
                            file,
                            project().scenario().zoning(),
                            settings.outlines().property()))
                    .orElse(Map.of());
        }
        return outlines;
    }

    /** A lock of format 1 records the order of the zones. */
    private Optional<Boolean> isAcceptedOrder(Zoning zoning) {
        return new Problems(layout.project())
                .attempt(() -> Lock.read(file(Layout.LOCK)))
                .filter(lock -> lock.format() == 1)
                .flatMap(lock -> Optional.ofNullable(lock.entries().get(InputRecord.ZONES)))
                .map(InputRecord.zonesInOrder(zoning)::equals);
    }

    /** The scenario as given, with its costs unless only land is calibrated. */
    TranusProject project() {
        if (project == null) {
            project = read(folder(), settings.scenario().orElse(null));
        }
        return project;
    }

    Map<HousingTables.Table, InputFile> tables() {
        Map<HousingTables.Table, InputFile> files = new EnumMap<>(HousingTables.Table.class);
        settings.estimate().files().forEach((table, name) -> files.put(table, file(name)));
        return files;
    }

    /** The tables and the flows for estimation. */
    List<Path> tablePaths() {
        return Stream.concat(
                        tables().values().stream(),
                        settings.estimate().location().stream()
                                .flatMap(location -> location.flows().values().stream())
                                .map(source -> file(source.file())))
                .map(InputFile::path)
                .toList();
    }

    /** The tables for estimation. Their problems are noted. */
    HousingTables readTables() {
        return EstimationTables.read(tables(), project().scenario(), problems);
    }

    Optional<Path> secondYear() {
        return settings.secondYear().map(folder -> file(folder).path());
    }

    /** Another year's data for the scenario's zones and sectors, if the settings name any. */
    Optional<Scenario> readSecondYear() {
        if (secondYear == null) {
            secondYear = secondYear()
                    .map(folder -> arranged(read(folder, null).scenario(), folder))
                    .orElse(null);
        }
        return Optional.ofNullable(secondYear);
    }

    /** Zones may come in any order. */
    private Scenario arranged(Scenario year, Path folder) {
        Scenario base = project().scenario();
        Directory zones = new Directory(year.zoning().zones(), "zone");
        int[] order = base.zoning().zones().stream()
                .mapToInt(zone -> zones.withCode(zone.code()).orElse(-1))
                .toArray();
        Function<Scenario, List<Integer>> sectors =
                scenario -> scenario.sectorLabels().stream().map(Label::id).toList();
        if (year.zoneCount() != order.length
                || IntStream.range(0, order.length)
                        .anyMatch(z -> order[z] < 0
                                || year.zoning().isHost(order[z])
                                        != base.zoning().isHost(z)
                                || year.zoning().isExternal(order[z])
                                        != base.zoning().isExternal(z))
                || !sectors.apply(year).equals(sectors.apply(base))
                || !Arrays.equals(year.transportable(), base.transportable())) {
            throw new BadInput(
                    problems.place(folder),
                    "The second year has other zones, sectors or transportable sectors than the scenario.",
                    "Give both the same zones, and the same sectors in the same order.");
        }
        boolean sorted = IntStream.range(0, order.length).allMatch(z -> order[z] == z);
        return sorted
                ? year
                : new Scenario(
                        base.zoning(),
                        year.structure(),
                        (n, z) -> year.cell(n, order[z]),
                        year.costs().entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        costs -> costs.getValue().arranged(order))));
    }

    private TranusProject read(Path folder, @Nullable String scenario) {
        boolean withCosts = !settings.calibrate().landOnly();
        ReadOptions options = new ReadOptions(
                scenario, withCosts, workers, withCosts ? Memory::require : sized -> {}, this::isAcceptedOrder);
        return folder.equals(layout.source(Layout.MODEL)) || ModelReader.isModel(folder, problems)
                ? ModelReader.read(folder, options, problems)
                : ProjectReader.read(folder, options, problems);
    }

    /** The checksum of each of the files, and of every file under the folders, by its name in messages. */
    SortedMap<String, String> checksums(List<Path> paths) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            files.addAll(
                    Files.isDirectory(path)
                            ? Folders.list(path).values()
                            : Files.isRegularFile(path) ? List.of(path) : List.of());
        }
        List<Path> unknown =
                files.stream().filter(file -> !checksums.containsKey(file)).toList();
        List<String> found = workers.map(unknown.size(), k -> {
            try {
                return Digests.ofFile(unknown.get(k));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        IntStream.range(0, found.size()).forEach(k -> checksums.put(unknown.get(k), found.get(k)));
        SortedMap<String, String> named = new TreeMap<>();
        files.forEach(file -> named.put(problems.place(file).file(), Objects.requireNonNull(checksums.get(file))));
        return named;
    }
}
