package org.lcal.engine.io.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.MissingValue;
import org.lcal.engine.numerics.Numbers;

/** The cells without a value in one column of a published table: which they are, and what stands for them. */
public final class Gaps {
    /** As the American Community Survey's -666666666 and 999999: too unlikely to be a measurement. */
    private static final Pattern SENTINEL = Pattern.compile("-([1-9])\\1{5,17}|9{6,18}");

    private static final Pattern NINES = Pattern.compile("-9{2,5}|9{4,5}");

    /** 9999 is a mark where it is this many times the next largest number. */
    private static final double OUTSTANDING = 10;

    /** Offices also use the numbers from -1 down to this as marks, but so do data. */
    private static final double SMALL_MARKS = -9;

    /** What stands for a missing value: a number, or else the median of the column. */
    public record Fill(OptionalDouble number) {}

    /**
     * What model.yaml says of a table's gaps.
     *
     * @param marks further marks, each with the number that it stands for if it has one of its own
     * @param others the fill of the columns that have none of their own
     */
    public record Keys(Map<String, OptionalDouble> marks, Map<Reference, Fill> byColumn, Optional<Fill> others) {
        boolean isMark(String cell) {
            return MissingValue.isMark(cell) || isDeclared(cell);
        }

        boolean isDeclared(String cell) {
            return marks.keySet().stream().anyMatch(cell::equalsIgnoreCase);
        }
    }

    private final String heading;
    private final Optional<Fill> fill;
    private final Map<String, OptionalDouble> declared = new HashMap<>();
    private final Set<Double> sentinels = new HashSet<>();
    private final Map<String, Place> filled = new LinkedHashMap<>();
    private final Set<Double> fills = new LinkedHashSet<>();
    private final Map<Double, Place> guessed = new LinkedHashMap<>();
    private final double[] numbers;

    /** The cells are all of the column's. */
    Gaps(String heading, List<String> cells, Keys keys, Optional<Fill> fill) {
        this.heading = heading;
        this.fill = fill;
        keys.marks().forEach((mark, value) -> declared.put(key(mark), value));
        numbers = cells.stream()
                .filter(cell -> !declared.containsKey(key(cell)))
                .mapToDouble(Figures::roughly)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .distinct()
                .toArray();
        double[] plain = Arrays.stream(numbers)
                .filter(value -> !spells(SENTINEL, value) && !spells(NINES, value))
                .toArray();
        for (double value : numbers) {
            boolean standsOut =
                    plain.length > 0 && (value < 0 ? plain[0] >= 0 : value > OUTSTANDING * plain[plain.length - 1]);
            if (spells(SENTINEL, value) || (spells(NINES, value) && standsOut)) {
                sentinels.add(value);
            }
        }
    }

    private static boolean spells(Pattern digits, double value) {
        return value == Math.rint(value)
                && digits.matcher(Long.toString((long) value)).matches();
    }

    private static String key(String mark) {
        double number = Figures.roughly(mark);
        return Double.isNaN(number) ? mark.strip().toLowerCase(Locale.ROOT) : Double.toString(number);
    }

    boolean isGap(String cell) {
        return cell.isEmpty()
                || MissingValue.isMark(cell)
                || (!declared.isEmpty() && declared.containsKey(key(cell)) && !standsForItself(cell))
                || (!sentinels.isEmpty() && sentinels.contains(Figures.roughly(cell)));
    }

    private boolean standsForItself(String cell) {
        return OptionalDouble.of(Figures.roughly(cell)).equals(declared.get(key(cell)));
    }

    /** Whether a cell is taken for a mark only because its nines stand out, as a true number's may. */
    boolean isGuessed(String cell) {
        double number = Figures.roughly(cell);
        return sentinels.contains(number) && !spells(SENTINEL, number);
    }

    /** How to say what a whole number is that may be a mark. */
    static String eitherWay(double number) {
        long whole = (long) number;
        return "If it marks a missing value, say so under tables in model.yaml, as in marks: [" + whole
                + "]. If not, write marks: {" + whole + ": " + whole + "}.";
    }

    /** What stands for a gap: its mark's own number, else the column's fill. */
    Optional<Fill> fillOf(String cell) {
        OptionalDouble own = declared.getOrDefault(key(cell), OptionalDouble.empty());
        return own.isPresent() ? Optional.of(new Fill(own)) : fill;
    }

    /** Whether a mark was declared to be a number, as a dash may be 0. */
    boolean hasValue(String cell) {
        return !isGap(cell)
                || declared.getOrDefault(key(cell), OptionalDouble.empty()).isPresent();
    }

    /** A small negative whole number that is the only negative one in the column. */
    OptionalDouble doubtful() {
        double[] negative = Arrays.stream(numbers)
                .filter(value -> value < 0 && !sentinels.contains(value))
                .toArray();
        return negative.length == 1 && negative[0] >= SMALL_MARKS && negative[0] == Math.rint(negative[0])
                ? OptionalDouble.of(negative[0])
                : OptionalDouble.empty();
    }

    /** The cell is empty where there is no row. */
    void noteFilled(String zone, Place place, String cell, double value) {
        filled.putIfAbsent(
                zone + " ("
                        + (place.line() == 0
                                ? "no row"
                                : (cell.isEmpty() ? "empty" : Problems.quote(cell)) + " on line " + place.line())
                        + ")",
                place);
        fills.add(value);
        if (isGuessed(cell)) {
            guessed.putIfAbsent(Figures.roughly(cell), place);
        }
    }

    /** A count may well be 0 where it is withheld, but a rent cannot. */
    void report(boolean isRent, Problems problems) {
        guessed.forEach((number, place) -> problems.warn(
                place,
                "In the column " + Problems.quote(heading) + ", " + number.longValue()
                        + " is far from all other numbers, so it was guessed to mark a missing value and was replaced.",
                eitherWay(number)));
        filled.values().stream().findFirst().ifPresent(first -> {
            String what = "In the column " + Problems.quote(heading) + ", "
                    + (filled.size() == 1 ? "a missing value was" : filled.size() + " missing values were")
                    + " filled with "
                    + String.join(" or ", fills.stream().map(Numbers::amount).toList()) + ": "
                    + Problems.listed(List.copyOf(filled.keySet())) + ".";
            if (isRent && fills.stream().anyMatch(value -> value <= 0)) {
                problems.warn(
                        first,
                        what,
                        "A rent or price comes from this column, and none should be 0 or less. Give the column a number of its own, as in missing: {"
                                + Problems.quote(heading) + ": median}.");
            } else if (numbers.length == sentinels.size()) {
                problems.warn(first, what, "The column has no number at all, so check that it is the right one.");
            } else {
                problems.tell(first, what);
            }
        });
    }
}
