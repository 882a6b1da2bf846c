package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.outlines.Distances;
import org.lcal.engine.io.outlines.ZoneOutlines;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;

/** Derives the costs of one model from its outlines, and notes what that assumes. Each file is measured once. */
final class AssumedCosts {
    /** Where outlines are sought, as seen from the model. A later year in a folder of its own finds the base year's. */
    private static final List<String> FOLDERS = List.of("", "../model/", "../");

    private final ModelFolder folder;
    private final Origins origins;
    private final Problems problems;
    private final Map<List<Object>, Distances> measured = new HashMap<>();
    private final Map<List<Object>, OutlineCosts> ofBaseYear = new HashMap<>();
    private Supplier<ReadOptions.MapFile> map = () -> ReadOptions.MapFile.UNNAMED;

    AssumedCosts(ModelFolder folder, Origins origins, Problems problems) {
        this.folder = folder;
        this.origins = origins;
        this.problems = problems;
    }

    /** An entry that names no file has the map's outlines. */
    synchronized void fallBackOn(Supplier<ReadOptions.MapFile> settings) {
        map = settings;
    }

    /** A later scenario's entry, completed by the one that gave the sector these costs in the base year. */
    synchronized OutlineCosts inLaterScenario(OutlineCosts entry, int sector, Measure measure) {
        return entry.over(ofBaseYear.getOrDefault(List.of(sector, measure), entry));
    }

    synchronized float[] matrix(OutlineCosts entry, Measure measure, Zoning zoning) {
        return distances(entry, zoning)
                .costs(entry.fixed().getOrDefault(measure, 0.0), rate(entry, measure) * detour(entry));
    }

    private static double rate(OutlineCosts entry, Measure measure) {
        return Objects.requireNonNull(entry.rates().get(measure));
    }

    private static double detour(OutlineCosts entry) {
        return entry.detour().orElse(OutlineCosts.USUAL_DETOUR);
    }

    private Distances distances(OutlineCosts entry, Zoning zoning) {
        double ownDistance = entry.ownDistance().orElse(OutlineCosts.USUAL_OWN_DISTANCE);
        return measured.computeIfAbsent(
                List.of(entry.file(), entry.property(), entry.crs(), entry.units(), ownDistance),
                key -> new Distances(outlines(entry, zoning), entry.crs(), entry.units(), ownDistance, entry.place()));
    }

    private ZoneOutlines outlines(OutlineCosts entry, Zoning zoning) {
        ReadOptions.MapFile ofMap = entry.file().isEmpty() ? map.get() : ReadOptions.MapFile.UNNAMED;
        InputFile file = entry.file()
                .map(name -> folder.require(name, entry.place()))
                .or(() -> ofMap.file().map(path -> InputFile.of(path, problems)))
                .orElseGet(() -> usualFile(entry.place()));
        Optional<String> property = entry.property().or(ofMap::property);
        origins.noteOutlines(new Origins.Outlines(file.place().file(), property.orElse(null)));
        return new ZoneOutlines(file, zoning, property, "fromOutlines.property");
    }

    private InputFile usualFile(Place named) {
        for (String where : FOLDERS) {
            List<InputFile> found = folder.matching(where, ZoneOutlines.USUAL_NAME).stream()
                    .filter(ZoneOutlines::holdsOutlines)
                    .toList();
            if (found.size() == 1) {
                return found.get(0);
            }
            if (found.size() > 1) {
                throw new BadInput(
                        named,
                        "The outlines could be those in "
                                + found.stream()
                                        .map(file -> file.place().file())
                                        .collect(Collectors.joining(" or "))
                                + ".",
                        "Choose one with file under fromOutlines.");
            }
        }
        throw new BadInput(
                named,
                "There are no outlines to derive the costs from.",
                "Put zones.geojson, zones.shp, zones.gpkg or zones.topojson beside " + ModelFolder.MODEL
                        + ", or name a file with file under fromOutlines.");
    }

    /** Notes the entries from which each sector's costs were derived, in the base year or in a later scenario. */
    synchronized void note(Map<Integer, Map<Measure, OutlineCosts>> used, Scenario scenario, Optional<Place> later) {
        Map<String, List<String>> sectorsByWords = new LinkedHashMap<>();
        Set<String> distances = new LinkedHashSet<>();
        used.forEach((n, entries) -> {
            entries.forEach((measure, entry) -> {
                distances.addAll(distances(entry, scenario.zoning()).assumptions());
                if (later.isEmpty()) {
                    ofBaseYear.put(List.of(n, measure), entry);
                }
            });
            sectorsByWords
                    .computeIfAbsent(describe(entries), words -> new ArrayList<>())
                    .add(scenario.describe(n));
        });
        sectorsByWords.forEach((words, sectors) -> origins.assume(
                later.map(place -> "In the scenario at " + place + ", for ").orElse("For ")
                        + (sectors.size() > 1 && sectors.size() == scenario.transportable().length
                                ? "every sector"
                                : String.join(", ", sectors))
                        + ", " + words));
        distances.forEach(origins::assume);
    }

    private static String describe(Map<Measure, OutlineCosts> entries) {
        return entries.entrySet().stream()
                        .map(own -> (own.getKey() == Measure.MONEY ? "a money cost of " : "a disutility of ")
                                + Numbers.plain(rate(own.getValue(), own.getKey())))
                        .collect(Collectors.joining(" and ", "each kilometre has ", ". A trip is "))
                + entries.values().stream()
                        .map(entry -> Numbers.plain(detour(entry)))
                        .distinct()
                        .collect(Collectors.joining(" times or, for the money cost, "))
                + " times as long as the straight line between the zones' centres."
                + entries.entrySet().stream()
                        .filter(own -> own.getValue().fixed().getOrDefault(own.getKey(), 0.0) > 0)
                        .map(own -> " Each trip has a further "
                                + (own.getKey() == Measure.MONEY ? "money cost" : "disutility") + " of "
                                + Numbers.plain(own.getValue().fixed().getOrDefault(own.getKey(), 0.0)) + ".")
                        .collect(Collectors.joining());
    }
}
