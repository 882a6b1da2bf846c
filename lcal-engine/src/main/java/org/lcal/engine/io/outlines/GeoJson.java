package org.lcal.engine.io.outlines;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;

/** Reads the outlines of zones from a GeoJSON feature collection. */
public final class GeoJson {

    private GeoJson() {}

    /** A position, in longitude and latitude or in any projected units. */
    public record Point(double x, double y) {}

    /**
     * The rings of each zone, by zone index. A point is a ring of one.
     *
     * @param property the one that holds the zones' ids, if the modeller names it
     */
    public static Map<Integer, List<List<Point>>> read(InputFile file, Zoning zoning, Optional<String> property) {
        List<?> features = member(parse(file), "features") instanceof List<?> list ? list : List.of();
        List<Integer> zones = new FeatureIds(
                        features.stream().map(GeoJson::properties).toList(),
                        new Directory(zoning.zones(), "zone"),
                        file)
                .match(property);
        Map<Integer, List<List<Point>>> shapes = new TreeMap<>();
        Set<Integer> broken = new TreeSet<>();
        for (int k = 0; k < features.size(); k++) {
            if (zones.get(k) >= 0
                    && !addGeometry(
                            member(features.get(k), "geometry"),
                            shapes.computeIfAbsent(zones.get(k), key -> new ArrayList<>()))) {
                broken.add(zones.get(k));
            }
        }
        shapes.values().removeIf(List::isEmpty);
        String remedy =
                "Save a FeatureCollection of polygons or points, each with its zone's id in a property named zone, zoneID or id, or in the one that outlines.property names.";
        if (shapes.isEmpty()) {
            throw new BadInput(file.place(), "No feature has both a shape and the id of a zone.", remedy);
        }
        int strangers = Collections.frequency(zones, -1);
        if (strangers > 0) {
            file.problems()
                    .warn(
                            file.place(),
                            "The map leaves out " + strangers + " features without the id of a zone.",
                            remedy);
        }
        warn(
                file,
                zoning,
                broken::contains,
                "The outlines of these zones have positions that are not two numbers, which are left out: ");
        warn(
                file,
                zoning,
                z -> zoning.isHost(z) && !shapes.containsKey(z),
                "These zones have no outline, and are not on the map: ");
        return shapes;
    }

    private static void warn(InputFile file, Zoning zoning, IntPredicate concerned, String what) {
        List<String> zones = IntStream.range(0, zoning.size())
                .filter(concerned)
                .mapToObj(z -> zoning.label(z).toString())
                .toList();
        if (!zones.isEmpty()) {
            file.problems()
                    .warn(file.place(), what + Problems.listed(zones) + ".", "Export a polygon or a point for each.");
        }
    }

    private static Map<String, String> properties(@Nullable Object feature) {
        Map<String, String> properties = new HashMap<>();
        BiConsumer<Object, @Nullable Object> put = (name, value) -> properties.put(
                name.toString(), value instanceof Double number ? Numbers.exact(number) : Objects.toString(value, ""));
        if (member(feature, "properties") instanceof Map<?, ?> map) {
            map.forEach(put);
        }
        put.accept(FeatureIds.OWN_ID, member(feature, "id"));
        return properties;
    }

    private static @Nullable Object member(@Nullable Object object, String name) {
        return object instanceof Map<?, ?> map ? map.get(name) : null;
    }

    /** Returns whether every position was sound. */
    private static boolean addGeometry(@Nullable Object geometry, List<List<Point>> rings) {
        boolean sound = addRings(member(geometry, "coordinates"), rings);
        for (Object part : member(geometry, "geometries") instanceof List<?> parts ? parts : List.of()) {
            sound &= addGeometry(part, rings);
        }
        return sound;
    }

    private static boolean addRings(@Nullable Object coordinates, List<List<Point>> rings) {
        if (!(coordinates instanceof List<?> list)) {
            return coordinates == null;
        }
        List<Point> ring = point(list)
                .map(List::of)
                .orElseGet(() ->
                        list.stream().flatMap(item -> point(item).stream()).toList());
        if (!ring.isEmpty()) {
            rings.add(ring);
            return point(list).isPresent() || ring.size() == list.size();
        }
        boolean sound = true;
        for (Object item : list) {
            sound &= addRings(item, rings);
        }
        return sound;
    }

    private static Optional<Point> point(Object item) {
        return item instanceof List<?> pair
                        && pair.size() >= 2
                        && pair.get(0) instanceof Double x
                        && pair.get(1) instanceof Double y
                        && Range.ANY.contains(x)
                        && Range.ANY.contains(y)
                ? Optional.of(new Point(x, y))
                : Optional.empty();
    }

    private static Object parse(InputFile file) {
        String text = file.text().content();
        return file.read(() -> {
            try (JsonParser parser = new JsonFactory().createParser(text)) {
                parser.nextToken();
                return value(parser);
            } catch (JsonProcessingException e) {
                int line = e.getLocation() == null
                        ? 0
                        : Math.max(0, e.getLocation().getLineNr());
                throw new BadInput(
                        file.place().at(line), "This is not valid JSON.", "Export the zones again as GeoJSON.");
            }
        });
    }

    /** Maps with keys in lower case, lists, doubles, and text for everything else. */
    private static Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new HashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName().toLowerCase(Locale.ROOT);
                parser.nextToken();
                members.put(name, value(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return token != null && token.isNumeric() ? (Object) parser.getDoubleValue() : String.valueOf(parser.getText());
    }
}
