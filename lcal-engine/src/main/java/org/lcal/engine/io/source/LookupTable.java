package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.numerics.Numbers;

/**
 * The rows of one lookup table, and the shares that they give. A zone's shares are checked when they are asked for, since
 * a national table has many zones that no model needs.
 */
final class LookupTable {
    /** Three shares of 0.33 are a third each. A sum that is further from the whole has lost or gained a row. */
    private static final double ROUNDING = 0.01 + 1e-9;

    private static final double PERCENT = 100;

    final LookupStep step;
    final Place place;

    /** By the key of the code that the data have, and then by the key of what it becomes. */
    private final Map<String, Map<String, Link>> links = new LinkedHashMap<>();

    /** By the key of a code, a column that is not read and in which rows with the same two codes differ. */
    private final Map<String, String> differing = new HashMap<>();

    private final List<String> otherColumns;
    private final Problems problems;
    private final Unit unit;
    private final boolean repeatsCounts;
    private boolean warnedOfRepeats;

    private enum Unit {
        FRACTIONS,
        PERCENTAGES,
        COUNTS
    }

    /** All rows with the same two codes. An empty target is no zone at all. The other cells are the first row's. */
    record Link(Place place, String from, String to, String name, List<String> others, List<Double> amounts) {
        private boolean isRepeated() {
            return amounts.stream().distinct().count() == 1;
        }

        private double amount(boolean repeatsOnce) {
            return repeatsOnce && isRepeated()
                    ? amounts.get(0)
                    : amounts.stream().mapToDouble(amount -> amount).sum();
        }
    }

    /** Stops at the first problem. */
    LookupTable(LookupStep step, InputFile file) {
        this.step = step;
        place = file.place();
        List<String> columns = Stream.of(Optional.of(step.from()), Optional.of(step.to()), step.name(), step.divider())
                .flatMap(Optional::stream)
                .toList();
        problems = file.problems();
        CsvTable table = CsvTable.open(file, columns, List.of());
        otherColumns = step.divider().isPresent() ? table.otherColumns() : List.of();
        // Only a row with too many cells needs telling from a note, and a note starts with several words.
        table.forEachAboveNotes(List.of(step.from()), text -> text.indexOf(' ') < 0, this::add);
        if (links.isEmpty()) {
            throw new BadInput(place, "The lookup has no rows.", "Give a row for each pair of zones that overlap.");
        }
        unit = unit();
        repeatsCounts = step.sumsRepeats()
                .map(sums -> !sums)
                .orElseGet(() -> links().allMatch(link -> link.amounts().size() < 2 || link.isRepeated()));
    }

    private void add(CsvTable.Row row) {
        String from = row.text(step.from());
        String to = row.text(step.to());
        if (!from.isEmpty()) {
            List<String> others = otherColumns.stream().map(row::text).toList();
            Link link = links.computeIfAbsent(Codes.key(from), key -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            Codes.key(to),
                            key -> new Link(
                                    row.place(),
                                    from,
                                    to,
                                    step.name().map(row::text).orElse(""),
                                    others,
                                    new ArrayList<>()));
            IntStream.range(0, others.size())
                    .filter(k -> !others.get(k).equals(link.others().get(k)))
                    .findFirst()
                    .ifPresent(k -> differing.putIfAbsent(Codes.key(from), otherColumns.get(k)));
            step.divider()
                    .filter(column -> !row.text(column).isEmpty())
                    .ifPresent(column -> link.amounts().add(amount(row, column)));
        }
    }

    private static double amount(CsvTable.Row row, String column) {
        String text = row.text(column);
        String digits = text.substring(0, text.length() - 1).strip().replace(',', '.');
        double percent = text.endsWith("%") ? Decimals.plain(digits, 0, digits.length()) : Double.NaN;
        return Double.isNaN(percent) ? row.number(column, Range.NOT_NEGATIVE) : percent / PERCENT;
    }

    /** What most zones add up to decides, so that one faulty zone does not turn all shares into counts. */
    private Unit unit() {
        List<Collection<Link>> given = links.values().stream()
                .map(Map::values)
                .filter(own -> sum(own, false) > 0)
                .toList();
        double largest = given.stream()
                .flatMap(Collection::stream)
                .flatMap(link -> link.amounts().stream())
                .reduce(0.0, Math::max);
        if (step.weight().isPresent()) {
            return Unit.COUNTS;
        }
        if (largest <= 1 || mostAddUp(given, 1)) {
            return Unit.FRACTIONS;
        }
        if (mostAddUp(given, PERCENT)) {
            return Unit.PERCENTAGES;
        }
        if (largest <= PERCENT) {
            String column = step.divider().orElseThrow();
            problems.warn(
                    place,
                    "For most zones the column " + Problems.quote(column)
                            + " adds up to neither 1 nor 100, so it was read as counts, and each is divided by its zone's sum.",
                    "If they are counts, write weight: " + column + " in place of share. If not, correct the shares.");
        }
        return Unit.COUNTS;
    }

    private static boolean mostAddUp(List<Collection<Link>> zones, double whole) {
        return 2
                        * zones.stream()
                                .filter(own -> addsUp(own, true, whole) || addsUp(own, false, whole))
                                .count()
                >= zones.size();
    }

    private static boolean addsUp(Collection<Link> zone, boolean repeatsOnce, double whole) {
        return Math.abs(sum(zone, repeatsOnce) / whole - 1) <= ROUNDING;
    }

    private static double sum(Collection<Link> zone, boolean repeatsOnce) {
        return zone.stream().mapToDouble(link -> link.amount(repeatsOnce)).sum();
    }

    /** The rows of a code's key; none if the table does not list it. */
    Collection<Link> links(String key) {
        return links.getOrDefault(key, Map.of()).values();
    }

    Stream<Link> links() {
        return links.values().stream().flatMap(own -> own.values().stream());
    }

    /** Whether the table says that a zone keeps its code, wholly or in part. */
    boolean keeps(String key) {
        return links.getOrDefault(key, Map.of()).containsKey(key);
    }

    /** The share of each of a key's {@link #links}. They add up to 1. */
    double[] shares(String key) {
        Collection<Link> zone = links(key);
        Link first = zone.iterator().next();
        if (zone.size() == 1 && (first.amounts().isEmpty() || unit == Unit.COUNTS)) {
            return new double[] {1};
        }
        zone.stream().filter(link -> link.amounts().isEmpty()).findFirst().ifPresent(link -> {
            throw new BadInput(
                    link.place(),
                    "The zone " + Problems.quote(first.from()) + " is split between "
                            + Reference.quoted(zone.stream().map(Link::to).toList()) + ", but "
                            + (step.divider().isEmpty() ? "the lookup has no shares." : "this row has no share."),
                    step.divider().isEmpty()
                            ? "Name a column of fractions, percentages or counts with the key share, beside the lookup's file."
                            : "Give each of its rows a share.");
        });
        double whole = unit == Unit.PERCENTAGES ? PERCENT : 1;
        boolean once =
                (unit == Unit.COUNTS || step.sumsRepeats().isPresent()) ? repeatsCounts : addsUp(zone, true, whole);
        double sum = sum(zone, once);
        if (unit == Unit.COUNTS ? sum == 0 : !addsUp(zone, once, whole)) {
            throw new BadInput(
                    first.place(),
                    "The shares of the zone " + Problems.quote(first.from()) + " add up to " + Numbers.amount(sum)
                            + (unit == Unit.COUNTS ? "." : ", not " + Numbers.amount(whole) + "."),
                    unit == Unit.COUNTS
                            ? "Give at least one of its rows a count above 0."
                            : "Each must be a share of the zone under " + Problems.quote(step.from())
                                    + ". Give a part that lies outside the model a row with nothing under "
                                    + Problems.quote(step.to())
                                    + ". If the numbers are only to be in proportion, write weight: "
                                    + step.divider().orElseThrow() + " in place of share.");
        }
        if (once && unit == Unit.COUNTS && step.sumsRepeats().isEmpty()) {
            warnOfRepeats(key);
        }
        return zone.stream().mapToDouble(link -> link.amount(once) / sum).toArray();
    }

    /** Equal counts may be one count, repeated for each small area, or each area's own. It matters if their numbers differ. */
    private void warnOfRepeats(String key) {
        String column = differing.get(key);
        List<Link> counted =
                links(key).stream().filter(link -> link.amount(false) > 0).toList();
        if (column != null
                && !warnedOfRepeats
                && counted.stream()
                                .map(link -> link.amounts().size())
                                .distinct()
                                .count()
                        > 1) {
            warnedOfRepeats = true;
            problems.warn(
                    counted.get(0).place(),
                    "The zone " + Problems.quote(counted.get(0).from())
                            + " has rows with the same two codes and the same count, which differ in the column "
                            + Problems.quote(column)
                            + ". Their count was taken once. Their sum would divide the zone otherwise.",
                    "Set sumRepeats: true for this lookup if each row has a count of its own, or sumRepeats: false if they repeat one count.");
        }
    }

    /** How the table was read, as part of a sentence. */
    String account() {
        boolean repeats = links().anyMatch(link -> link.amounts().size() > 1);
        return place.file() + " (from " + Problems.quote(step.from()) + " to " + Problems.quote(step.to())
                + step.divider()
                        .map(column -> ", in proportion to the " + Value.nameOf(unit) + " in " + Problems.quote(column))
                        .orElse("")
                + (unit != Unit.COUNTS || !repeats
                        ? ""
                        : repeatsCounts ? ", where a repeated row counts once" : ", added up over the rows of a pair")
                + ")";
    }
}
