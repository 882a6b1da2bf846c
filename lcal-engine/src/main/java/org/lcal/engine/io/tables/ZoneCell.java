package org.lcal.engine.io.tables;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.Problems;

/** A zone as a published table writes it: a code, perhaps with a name before or behind it. */
record ZoneCell(String code, String name) {
    /** As in "00100 Centre", "E01 : Centre", "E01:Centre" and "1 - Centre". */
    private static final Pattern CODE_FIRST = Pattern.compile(
            "(\\S{1,60}?)(?:\\s*+:\\s++|:(?=\\p{L}{2})|[.,]?\\s++(?:[-:\u2013\u2014]\\s*+)?)(.+)", Pattern.DOTALL);

    private static final Pattern CODE_LAST = Pattern.compile("(.+)[(\\[]([^\\s()\\[\\]]{1,60})[)\\]]", Pattern.DOTALL);

    /** The likeliest reading, in which a code that stands beside a name has a digit or a colon behind it. */
    static ZoneCell of(String cell) {
        return readings(cell).get(0);
    }

    static List<ZoneCell> readings(String cell) {
        String text = Codes.bare(cell);
        Matcher first = CODE_FIRST.matcher(text);
        Matcher last = CODE_LAST.matcher(text);
        return Stream.of(
                        first.matches() && (hasDigit(first.group(1)) || text.startsWith(" : ", first.end(1)))
                                ? Stream.of(new ZoneCell(Codes.bare(first.group(1)), first.group(2)))
                                : Stream.<ZoneCell>of(),
                        last.matches() && hasDigit(last.group(2))
                                ? Stream.of(new ZoneCell(
                                        last.group(2), last.group(1).strip()))
                                : Stream.<ZoneCell>of(),
                        Stream.of(new ZoneCell(text, "")))
                .flatMap(reading -> reading)
                .toList();
    }

    /** A sentence on why two cells that differ are one zone, if that is not plain to see. */
    static Optional<String> whyAlike(String one, String other) {
        ZoneCell first = of(one);
        ZoneCell second = of(other);
        String key = Codes.key(first.code());
        String both = Problems.quote(one) + " and " + Problems.quote(other) + " are both read as ";
        if (one.equalsIgnoreCase(other) || !key.equals(Codes.key(second.code()))) {
            return Optional.empty();
        }
        if (!first.name().equals(second.name())) {
            return Optional.of(both + "the code " + Problems.quote(first.code())
                    + ", since a code has no blank and the rest is taken for a name.");
        }
        return Figures.isFigure(key) ? Optional.of(both + "the number " + key + ".") : Optional.empty();
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }
}
