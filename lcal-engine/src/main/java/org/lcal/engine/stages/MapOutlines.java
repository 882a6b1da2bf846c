package org.lcal.engine.stages;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.outlines.ZoneOutlines;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.OutlineSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.report.chapters.Maps;

/** Finds and reads the outlines for the report's maps. */
final class MapOutlines {
    /** The outlines that the costs come from, if they do. It is kept so that the report need not read the model. */
    static final Stage<Origins.Outlines[]> OF_COSTS = Stage.stored(
            "outlines-of-costs",
            context -> Sources.project(context).origins().outlines().stream().toArray(Origins.Outlines[]::new));

    private static final List<String> FOLDERS = List.of("", "src/main/", Layout.MODEL + "/", Layout.TRANUS + "/");

    private MapOutlines() {}

    static ReadOptions.MapFile named(Context context) {
        OutlineSettings settings = context.get(SettingsFile.OUTLINES);
        return new ReadOptions.MapFile(settings.file().map(name -> Sources.path(name, context)), settings.property());
    }

    /** The file that the modeller has surely meant for the map, by its name in the project. */
    private static Optional<String> meant(Context context) {
        return context.get(SettingsFile.OUTLINES)
                .file()
                .or(() -> FOLDERS.stream()
                        .map(folder -> folder + "zones.geojson")
                        .filter(name -> context.exists(Sources.path(name, context)))
                        .findFirst())
                .or(() -> Stream.of(context.get(OF_COSTS))
                        .map(Origins.Outlines::file)
                        .findFirst());
    }

    private static List<InputFile> others(Context context, Problems problems) {
        return FOLDERS.stream()
                .flatMap(folder ->
                        context.names(Sources.path(folder, context), ZoneOutlines.USUAL_NAME.pattern()).stream()
                                .map(name -> Sources.file(folder + name, context, problems)))
                .toList();
    }

    /** All files that the map may have come from. */
    static List<InputFile> files(Context context, Problems problems) {
        return meant(context)
                .map(name -> List.of(Sources.file(name, context, problems)))
                .orElseGet(() -> others(context, problems));
    }

    static Maps read(Context context, Problems problems) {
        return meant(context)
                .map(name -> read(Sources.file(name, context, problems), context))
                .or(() -> byChance(context, problems))
                .orElseGet(() -> new Maps(Map.of(), new Zoning(List.of(), 0, 0, List.of())));
    }

    /** A zones.shp or the like may lie there for other purposes, so a fault in it must not fail the build. */
    private static Optional<Maps> byChance(Context context, Problems problems) {
        try {
            List<InputFile> found = others(context, problems).stream()
                    .filter(ZoneOutlines::holdsOutlines)
                    .toList();
            if (found.size() > 1) {
                throw new BadInput(
                        found.get(0).place(),
                        "The outlines could also be those in " + found.get(1).place() + ".",
                        "Choose one with outlines.file in " + Layout.SETTINGS + ".");
            }
            return found.stream().findFirst().map(file -> read(file, context));
        } catch (BadInput e) {
            e.problems()
                    .forEach(problem -> problems.warn(
                            problem.place(), "The report has no map. " + problem.what(), problem.remedy()));
            return Optional.empty();
        }
    }

    private static Maps read(InputFile file, Context context) {
        Zoning zoning = Sources.project(context).scenario().zoning();
        Optional<String> property = context.get(SettingsFile.OUTLINES)
                .property()
                .or(() -> Sources.project(context)
                        .origins()
                        .outlines()
                        .filter(ofCosts -> ofCosts.file().equals(file.place().file()))
                        .map(Origins.Outlines::property));
        return new Maps(
                new ZoneOutlines(file, zoning, property, "outlines.property in " + Layout.SETTINGS).forMap(), zoning);
    }
}
