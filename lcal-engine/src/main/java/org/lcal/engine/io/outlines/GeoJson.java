package org.lcal.engine.io.outlines;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;

/** Reads the outlines of zones from a GeoJSON feature collection. */
public final class GeoJson {
    private static final List<String> ID_PROPERTIES = List.of("zone", "zoneid", "zone_id", "id");

    private GeoJson() {}

    /** A position, in longitude and latitude or in any projected units. */
    public record Point(double x, double y) {}

    /** The rings of each zone, by zone index. A point is a ring of one. */
    public static Map<Integer, List<List<Point>>> read(InputFile file, List<Label> zones, Problems problems) {
        Map<String, Integer> indices = new HashMap<>();
        for (int z = 0; z < zones.size(); z++) {
            indices.put(Integer.toString(zones.get(z).id()), z);
        }
        Map<Integer, List<List<Point>>> shapes = new TreeMap<>();
        int strangers = 0;
        if (member(parse(file), "features") instanceof List<?> features) {
            for (Object feature : features) {
                Integer zone = indices.get(id(feature));
                if (zone == null) {
                    strangers++;
                } else {
                    addRings(
                            member(member(feature, "geometry"), "coordinates"),
                            shapes.computeIfAbsent(zone, key -> new ArrayList<>()));
                }
            }
        }
        shapes.values().removeIf(List::isEmpty);
        String remedy =
                "Save a FeatureCollection of polygons or points, each with its zone's id in a property named zone, zoneID or id.";
        if (shapes.isEmpty()) {
            throw new BadInput(file.place(), "No feature has both a shape and the id of a zone.", remedy);
        }
        if (strangers > 0) {
            problems.warn(
                    file.place(), "The map leaves out " + strangers + " features without the id of a zone.", remedy);
        }
        return shapes;
    }

    private static String id(@Nullable Object feature) {
        Object id = ID_PROPERTIES.stream()
                .flatMap(name -> Stream.ofNullable(member(member(feature, "properties"), name)))
                .findFirst()
                .orElse(member(feature, "id"));
        return id instanceof Double number
                ? Numbers.exact(number)
                : String.valueOf(id).strip().replaceFirst("^0+", "");
    }

    private static @Nullable Object member(@Nullable Object object, String name) {
        return object instanceof Map<?, ?> map ? map.get(name) : null;
    }

    private static void addRings(@Nullable Object coordinates, List<List<Point>> rings) {
        if (coordinates instanceof List<?> list && !list.isEmpty()) {
            List<Point> ring = point(list)
                    .map(List::of)
                    .orElseGet(() ->
                            list.stream().flatMap(item -> point(item).stream()).toList());
            if (ring.isEmpty()) {
                list.forEach(item -> addRings(item, rings));
            } else {
                rings.add(ring);
            }
        }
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
