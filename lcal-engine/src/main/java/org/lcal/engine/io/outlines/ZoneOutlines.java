package org.lcal.engine.io.outlines;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcal.engine.io.layers.Layer;
import org.lcal.engine.io.layers.Shape;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Zoning;

/** The features of a file of outlines, by the index of their zone. A zone may have several. */
public final class ZoneOutlines {
    /** The names under which outlines are found without being named. */
    public static final Pattern USUAL_NAME = Pattern.compile(
            "(?i)zones\\.(geojson|shp|gpkg|topojson|(geojson|topojson|gpkg)\\.gz|((geojson|shp|gpkg|topojson)\\.)?zip)");

    final InputFile file;
    final Zoning zoning;
    final Optional<String> crs;
    final boolean usuallyDegrees;
    final SortedMap<Integer, List<Shape>> shapes = new TreeMap<>();

    private final FeatureIds.Match match;
    private final Set<Integer> broken = new TreeSet<>();

    /**
     * Reads the file and matches its features to the zones.
     *
     * @param property the one that holds the zones' ids, if the modeller names it
     * @param key by which the modeller would
     */
    public ZoneOutlines(InputFile file, Zoning zoning, Optional<String> property, String key) {
        this.file = file;
        this.zoning = zoning;
        Layer layer = file.layer();
        crs = layer.crs();
        usuallyDegrees = layer.usuallyDegrees();
        match = new FeatureIds(layer, zoning.zones(), file, key).match(property);
        for (int k = 0; k < layer.features().size(); k++) {
            int zone = match.zones().get(k);
            if (zone >= 0) {
                Shape shape = layer.features().get(k).shape().get();
                if (shape.isBroken()) {
                    broken.add(zone);
                }
                if (!shape.isEmpty()) {
                    shapes.computeIfAbsent(zone, own -> new ArrayList<>()).add(shape);
                }
            }
        }
        if (shapes.isEmpty()) {
            throw new BadInput(
                    file.place(),
                    "No feature has both a shape and the id of a zone." + match.examples(),
                    "Give polygons or points, each with its zone's id in a property named zone, zoneID or id, or in the one that "
                            + key + " names.");
        }
    }

    /** Whether a file with one of the usual names has outlines. A plain zones.zip may hold the table of zones. */
    public static boolean holdsOutlines(InputFile file) {
        return !file.place().file().toLowerCase(Locale.ROOT).endsWith("zones.zip") || file.isZippedLayer();
    }

    /** The rings of each zone, with a warning for what the map lacks. A point is a ring of one. */
    public Map<Integer, List<List<Position>>> forMap() {
        List<String> strangers = match.strangers();
        IntPredicate lacking = z -> zoning.isHost(z) && !shapes.containsKey(z);
        if (!strangers.isEmpty() && !strangers.contains("") && names(lacking).isEmpty()) {
            file.problems()
                    .tell(
                            file.place(),
                            "Every zone has an outline. The map leaves out the features of other areas: "
                                    + Reference.quoted(
                                            strangers.stream().distinct().toList()) + ".");
        } else if (!strangers.isEmpty()) {
            file.problems()
                    .warn(
                            file.place(),
                            "The map leaves out " + strangers.size() + " features without the id of a zone."
                                    + match.examples(),
                            "If they are zones of the model, give each its zone's id.");
        }
        warn(
                broken::contains,
                "The outlines of these zones have positions that are not two numbers, which are left out: ");
        warn(lacking, "These zones have no outline, and are not on the map: ");
        Map<Integer, List<List<Position>>> rings = new TreeMap<>();
        shapes.forEach((zone, own) -> rings.put(
                zone,
                own.stream()
                        .flatMap(Shape::paths)
                        .map(path -> IntStream.range(0, path.length / 2)
                                .mapToObj(k -> new Position(path[2 * k], path[2 * k + 1]))
                                .toList())
                        .toList()));
        return rings;
    }

    private void warn(IntPredicate concerned, String what) {
        names(concerned)
                .ifPresent(zones -> file.problems()
                        .warn(file.place(), what + zones + ".", "Export a polygon or a point for each."));
    }

    /** A list of some zones for a message, unless there are none. */
    Optional<String> names(IntPredicate concerned) {
        return Optional.of(IntStream.range(0, zoning.size())
                        .filter(concerned)
                        .mapToObj(z -> zoning.label(z).toString())
                        .toList())
                .filter(zones -> !zones.isEmpty())
                .map(Problems::listed);
    }

    /** Fails unless every zone that trips can start or end in has a sound polygon or point. */
    void requireAll() {
        names(z -> !zoning.isParent(z) && broken.contains(z)).ifPresent(zones -> {
            throw new BadInput(
                    file.place(),
                    "The outlines of these zones have positions that are not two numbers: " + zones + ".",
                    "Mend them in a GIS, and export them again.");
        });
        names(z -> !zoning.isParent(z)
                        && shapes.getOrDefault(z, List.of()).stream()
                                .allMatch(shape -> shape.polygons().isEmpty()
                                        && shape.points().isEmpty()))
                .ifPresent(zones -> {
                    throw new BadInput(
                            file.place(),
                            "These zones have no outline, so their costs cannot be derived: " + zones + "."
                                    + match.examples(),
                            "Add a polygon or a point for each. For an external zone, add a point where its trips start.");
                });
    }

    /** How the features were matched to the zones, to follow "by". */
    public String matchedBy() {
        return match.property().isEmpty() ? "their own ids" : "their property " + Problems.quote(match.property());
    }
}
