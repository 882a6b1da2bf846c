package org.lcal.engine.io.layers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/** JSON as maps, lists, numbers, text and null. */
final class Json {
    /** Python writes NaN for a missing number. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private Json() {}

    static @Nullable Object parse(String text, Place place) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            return value(parser);
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
            throw new BadInput(place.at(line), "This is not valid JSON.", "Export the zones again as GeoJSON.");
        }
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, value(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        if (token == JsonToken.VALUE_NUMBER_INT) {
            return parser.getNumberValue();
        }
        if (token == JsonToken.VALUE_NUMBER_FLOAT) {
            return parser.getDoubleValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }

    /** In any letter case. */
    static @Nullable Object member(@Nullable Object object, String name) {
        for (Map.Entry<?, ?> member : members(object).entrySet()) {
            if (name.equalsIgnoreCase(String.valueOf(member.getKey()))) {
                return member.getValue();
            }
        }
        return null;
    }

    static Map<?, ?> members(@Nullable Object object) {
        return object instanceof Map<?, ?> map ? map : Map.of();
    }

    static List<?> items(@Nullable Object array) {
        return array instanceof List<?> list ? list : List.of();
    }

    /** NaN if the array has no number there. */
    static double number(@Nullable Object array, int index) {
        return index < items(array).size() && items(array).get(index) instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }

    /** The x and y of each position in turn. */
    static double[] positions(List<?> positions) {
        double[] values = new double[2 * positions.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = number(positions.get(k / 2), k % 2);
        }
        return values;
    }

    /** Whether arrays lie within each other at least so deep, anywhere in a value. */
    static boolean isNested(@Nullable Object value, int depth) {
        return value instanceof List<?> list
                && (depth == 1 || list.stream().anyMatch(item -> isNested(item, depth - 1)));
    }

    /** Whether a geometry's type has a word in it, as MultiPoint has Point. */
    static boolean isType(@Nullable Object geometry, String word) {
        return String.valueOf(member(geometry, "type")).toLowerCase(Locale.ROOT).contains(word);
    }
}
