package org.lcal.engine.review;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;

/**
 * The contents of calibration.lock: lines of {@code key = value}, sorted with numbers in numerical order. Keys name
 * sectors and zones by their codes. Names are quoted with JSON's escapes. */
public record Lock(int format, SortedMap<String, String> entries) {
    /** The version of the format that this release writes, and the newest that it reads. */
    public static final int FORMAT = 3;

    static final String FORECAST = "forecast ";
    static final String HINDCAST = "hindcast ";
    static final String THIRD_YEAR = "thirdYear ";
    static final String TRIPS = "trips ";

    private static final String HEADER = """
            # The last accepted calibration. Written by mvn lcal:accept; do not edit.
            # ratio is the shadow price divided by the price, with its sign.
            """;
    private static final String MEND = "Resolve any merge conflict by taking either side, then run mvn lcal:accept.";
    private static final Pattern NUMERIC_KEY =
            Pattern.compile("sector \\d{1,10} zone \\S+ (ratio|shadowPrice)|forecast .* (production|price|taxRevenue)");
    private static final Pattern ZONE = Pattern.compile("(?<=zone )\\S+");

    /** An empty map in the lock's order. */
    static <T> SortedMap<String, T> sorted() {
        return new TreeMap<>(Lock::compare);
    }

    /** Compares character by character, except that a longer run of digits comes after a shorter one. */
    private static int compare(String a, String b) {
        int k = 0;
        while (k < a.length() && k < b.length() && a.charAt(k) == b.charAt(k)) {
            k++;
        }
        int byLength = digitsFrom(a, k) - digitsFrom(b, k);
        return byLength != 0 ? byLength : a.compareTo(b);
    }

    private static int digitsFrom(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end - start;
    }

    public static Lock read(InputFile file) {
        SortedMap<String, String> entries = sorted();
        List<String> lines = file.text().content().lines().toList();
        int format = 0;
        for (int k = 0; k < lines.size(); k++) {
            String line = lines.get(k).strip();
            Place place = file.place().at(k + 1);
            int split = line.indexOf(" = ");
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (split < 0 || (format == 0 && !line.matches("format = \\d+"))) {
                throw new BadInput(
                        place, "The line " + Problems.quote(line) + " does not belong in a lock file.", MEND);
            }
            String key = line.substring(0, split);
            String value = line.substring(split + 3);
            if (format == 0) {
                format = value.length() == 1 ? Integer.parseInt(value) : 0;
                if (format == 0 || format > FORMAT) {
                    throw new BadInput(
                            place,
                            "The lock has format " + value + ", and this plugin reads up to format " + FORMAT + ".",
                            "Use a newer plugin.");
                }

            } else if (entries.put(key, value) != null) {
                throw new BadInput(place, "The key " + Problems.quote(key) + " is there twice.", MEND);
            } else if (number(value).isEmpty() && NUMERIC_KEY.matcher(key).matches()) {
                throw new BadInput(place, "The value " + Problems.quote(value) + " is not a number.", MEND);
            }
        }
        if (format == 0) {
            throw new BadInput(file.place(), "The lock is empty.", "Run mvn lcal:accept.");
        }
        return new Lock(format, entries);
    }

    public String text() {
        StringBuilder text =
                new StringBuilder(HEADER).append("format = ").append(format).append('\n');
        entries.forEach(
                (key, value) -> text.append(key).append(" = ").append(value).append('\n'));
        return text.toString();
    }

    /** The same lock with each of these zones under its present code, so that 100 finds 00100. */
    public Lock spelling(List<Label> zones) {
        Set<String> codes = zones.stream().map(Label::code).collect(Collectors.toSet());
        if (zones().stream().allMatch(zone -> codes.contains(zone.code()))) {
            return this;
        }
        Directory directory = new Directory(zones, "zone");
        SortedMap<String, String> respelt = sorted();
        entries.forEach((key, value) -> respelt.put(
                ZONE.matcher(key)
                        .replaceAll(code -> Matcher.quoteReplacement(directory.withCode(code.group()).stream()
                                .mapToObj(z -> zones.get(z).code())
                                .findFirst()
                                .orElse(code.group()))),
                value));
        return new Lock(format, respelt);
    }

    static String cellKey(Label sector, Label zone) {
        return "sector " + sector.code() + " zone " + zone.code();
    }

    /** The signed ratio of a cell. */
    public Optional<Double> ratio(Label sector, Label zone) {
        return number(entries.getOrDefault(cellKey(sector, zone) + " ratio", ""));
    }

    /** What a lock has of a cell in a later scenario. */
    public enum Measure {
        PRODUCTION,
        PRICE
    }

    static String forecastKey(String scenario, Label sector, Label zone, Measure measure) {
        return FORECAST + scenario + " " + cellKey(sector, zone)
                + (measure == Measure.PRICE ? " price" : " production");
    }

    /** How the keys of a later observed year begin. */
    static String prefix(Observed year) {
        return year == Observed.SECOND ? HINDCAST : THIRD_YEAR;
    }

    static String taxKey(String scenario) {
        return FORECAST + scenario + " taxRevenue";
    }

    static String variantKey(String scenario) {
        return FORECAST + scenario + " variantOf";
    }

    /** The code of the scenario that a later one is a variant of. */
    Optional<String> reference(String scenario) {
        return Optional.ofNullable(entries.get(variantKey(scenario)));
    }

    /** Whether the lock has the forecast of a later scenario. */
    boolean hasForecast(String scenario) {
        return "true".equals(entries.get(FORECAST + scenario + " solved"));
    }

    /** The total production of a cell in a later scenario, or its rent; 0 where it has none. */
    double forecast(String scenario, Label sector, Label zone, Measure measure) {
        return number(entries.getOrDefault(forecastKey(scenario, sector, zone, measure), ""))
                .orElse(0.0);
    }

    /** The later scenarios by code, each with its name. */
    SortedMap<String, Label> scenarios() {
        return labels(FORECAST.strip());
    }

    boolean hasRatios(Label sector) {
        return zones().stream().anyMatch(zone -> ratio(sector, zone).isPresent());
    }

    List<Label> sectors() {
        return List.copyOf(labels("sector").values());
    }

    List<Label> zones() {
        return List.copyOf(labels("zone").values());
    }

    static Optional<Double> number(String value) {
        try {
            return value.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Double.parseDouble(value)).filter(number -> !number.isNaN());
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Accents stay readable; only quotes, backslashes and control characters are escaped. */
    static String quote(String name) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(name)) + '"';
    }

    /** The sectors or the zones, by code. One whose code is no number has the id 0. */
    SortedMap<String, Label> labels(String kind) {
        Pattern key = Pattern.compile(kind + " (\\S+) name");
        SortedMap<String, Label> labels = sorted();
        entries.forEach((text, value) -> {
            Matcher name = text.endsWith(" name") ? key.matcher(text) : null;
            if (name != null && name.matches()) {
                labels.put(name.group(1), new Label(Codes.id(name.group(1)).orElse(0), unquote(value), name.group(1)));
            }
        });
        return labels;
    }

    private static String unquote(String value) {
        try {
            return StringEscapeUtils.unescapeJson(value.replaceAll("^\"|\"$", ""));
        } catch (IllegalArgumentException e) {
            return value;
        }
    }

    /** The lines by which this lock differs from an older one, with - and + in front as in a diff. */
    public List<String> changesFrom(Lock older) {
        SortedMap<String, String> keys = sorted();
        keys.putAll(older.entries);
        keys.putAll(entries);
        List<String> lines = new ArrayList<>();
        for (String key : keys.keySet()) {
            String before = older.entries.get(key);
            String after = entries.get(key);
            if (before != null && !before.equals(after)) {
                lines.add("- " + key + " = " + before);
            }
            if (after != null && !after.equals(before)) {
                lines.add("+ " + key + " = " + after);
            }
        }
        return lines;
    }
}
