package org.lcal.engine.io.outlines;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A coordinate system in well-known text, as in {@code PROJCS["name", UNIT["metre", 1]]}.
 *
 * @param word in capitals
 * @param values the texts and numbers directly within the brackets
 */
record Wkt(String word, List<String> values, List<Wkt> parts) {
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|([\\w.+-]++)\\s*+([\\[(])?|([\\])])");

    /** Real ones take a few thousand characters. */
    private static final int LONGEST = 20_000;

    /** Nothing if the brackets do not match. */
    static Optional<Wkt> parse(String text) {
        Deque<Wkt> open = new ArrayDeque<>();
        for (Matcher token = TOKEN.matcher(text.length() > LONGEST ? "" : text); token.find(); ) {
            if (token.group(3) != null) {
                open.push(new Wkt(token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
            } else if (open.isEmpty()) {
                return Optional.empty();
            } else if (token.group(4) == null) {
                open.element().values().add(Objects.requireNonNullElse(token.group(1), token.group(2)));
            } else if (open.size() == 1) {
                return Optional.of(open.pop());
            } else {
                Wkt closed = open.pop();
                open.element().parts().add(closed);
            }
        }
        return Optional.empty();
    }

    /** The first part with one of some words. */
    Optional<Wkt> part(String... words) {
        return parts.stream()
                .filter(part -> List.of(words).contains(part.word()))
                .findFirst();
    }

    String text(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    /** NaN if there is none. */
    double number(int index) {
        try {
            return Double.parseDouble(text(index));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The first value, as programs spell it alike. */
    String key() {
        return text(0).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** The size of the coordinates' unit in metres or radians; NaN if it is not stated. */
    double unit() {
        return Stream.concat(Stream.of(this), part("AXIS").stream())
                .flatMap(own -> own.part("UNIT", "LENGTHUNIT", "ANGLEUNIT").stream())
                .mapToDouble(unit -> unit.number(1))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Such as EPSG:27700. */
    Optional<String> code() {
        return part("AUTHORITY", "ID").map(id -> id.text(0) + ":" + id.text(1));
    }
}
