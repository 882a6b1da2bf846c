package org.lcal.engine.io.layers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.packed.Sizes;
import org.lcal.engine.io.problems.BadInput;

/** Reads GeoJSON and TopoJSON, which differ in their geometry alone. */
final class JsonLayers {
    private JsonLayers() {}

    static Layer read(Content file, String text) throws IOException {
        Object top = Json.parse(text, file.place());
        Optional<String> crs = Optional.ofNullable(
                        Json.member(Json.member(Json.member(top, "crs"), "properties"), "name"))
                .map(Object::toString);
        if (Json.member(top, "objects") instanceof Map<?, ?> objects && Json.member(top, "features") == null) {
            List<String> names = objects.keySet().stream().map(String::valueOf).toList();
            Object chosen = objects.get(file.choose("layer", file.name().part(), names, names));
            List<?> features = Json.member(chosen, "geometries") instanceof List<?> list
                    ? list
                    : Collections.singletonList(chosen);
            return layer(features, new Topology(top, file)::shape, crs, file);
        }
        if (!file.name().part().isEmpty()) {
            List<String> name = List.of(Objects.toString(Json.member(top, "name"), ""));
            if (!name.get(0).equalsIgnoreCase(file.name().part())) {
                throw new BadInput(
                        file.place(), "A GeoJSON file has one layer only.", "Remove the # and what follows it.");
            }
        }
        if (!(Json.member(top, "features") instanceof List<?> features)) {
            throw new BadInput(
                    file.place(),
                    "This is neither a GeoJSON FeatureCollection nor TopoJSON.",
                    "Export outlines as GeoJSON, and save a table as CSV.");
        }
        return layer(features, feature -> addGeometry(Json.member(feature, "geometry"), new Shape()), crs, file);
    }

    private static Layer layer(
            List<?> items, Function<@Nullable Object, Shape> shapes, Optional<String> crs, Content file) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<Layer.Feature> features = new ArrayList<>();
        for (Object item : items) {
            List<@Nullable Object> values = new ArrayList<>();
            Json.members(Json.member(item, "properties")).forEach((name, value) -> {
                int column = columns.computeIfAbsent(String.valueOf(name), key -> columns.size());
                values.addAll(Collections.nCopies(Math.max(0, column + 1 - values.size()), null));
                values.set(column, plain(value));
            });
            if ((long) columns.size() * items.size() > Sizes.TABLE) {
                throw Sizes.exceeded(file.place(), "As text, the table of properties is larger than", Sizes.TABLE);
            }
            features.add(new Layer.Feature(plain(Json.member(item, "id")), values, () -> shapes.apply(item)));
        }
        return new Layer(List.copyOf(columns.keySet()), features, crs, true);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        return value instanceof Double number && number.isNaN()
                ? null
                : value instanceof Map || value instanceof List ? "(several values)" : value;
    }

    private static Shape addGeometry(@Nullable Object geometry, Shape shape) {
        addCoordinates(geometry, Json.member(geometry, "coordinates"), shape);
        Json.items(Json.member(geometry, "geometries")).forEach(part -> addGeometry(part, shape));
        return shape;
    }

    /** Goes by the depth of the arrays, and by the type only where that leaves a doubt. */
    private static void addCoordinates(@Nullable Object geometry, @Nullable Object coordinates, Shape shape) {
        List<?> items = Json.items(coordinates);
        if (items.isEmpty()) {
            if (coordinates != null && !(coordinates instanceof List)) {
                shape.markBroken();
            }
        } else if (!Json.isNested(items, 2)) {
            shape.addPoints(Json.positions(List.of(items)));
        } else if (!Json.isNested(items, 3) && Json.isType(geometry, "point")) {
            shape.addPoints(Json.positions(items));
        } else if (!Json.isNested(items, 3)) {
            shape.addLine(Json.positions(items));
        } else if (Json.isNested(items, 4) || Json.isType(geometry, "line")) {
            items.forEach(item -> addCoordinates(geometry, item, shape));
        } else {
            shape.addPolygon(items.stream()
                    .map(ring -> Json.positions(ring instanceof List<?> list ? list : Collections.singletonList(ring)))
                    .toList());
        }
    }
}
