package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;

/** The categories in a long table of flows: selects rows by them, and notices those that are added up unasked. */
final class Categories {
    /** A column with more values than this holds ids or amounts. The index of a value fits a byte. */
    private static final int MOST_VALUES = 120;

    /** Up to this many zones, a byte for each pair takes less memory than numbering the pairs that a large file has. */
    private static final int MOST_DENSE = 8000;

    private final FlowSource source;
    private final int zones;
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Choice> choices = new ArrayList<>();
    private final List<Unread> unread = new ArrayList<>();
    private final BitSet seen = new BitSet();
    private int rows;
    private int selected;
    private boolean repeats;

    /** A column by which rows are selected. The map says of each value met whether it is wanted. */
    private record Choice(String column, List<String> wanted, Map<String, Boolean> met) {
        boolean takes(CsvTable.Row row) {
            return met.computeIfAbsent(row.text(column), text -> wanted.stream().anyMatch(own -> same(own, text)));
        }
    }

    /** A column that no key names. */
    private final class Unread {
        final String column;
        final Map<String, Integer> values = new LinkedHashMap<>();
        byte[] ofPair = new byte[zones <= MOST_DENSE ? zones * zones : zones];
        boolean differs;

        Unread(String column) {
            this.column = column;
        }

        void note(CsvTable.Row row, int pair) {
            if (values.size() <= MOST_VALUES) {
                int value = values.computeIfAbsent(row.text(column), text -> values.size());
                ofPair = pair < ofPair.length ? ofPair : Arrays.copyOf(ofPair, 2 * pair);
                differs |= seen.get(pair) && ofPair[pair] != value;
                ofPair[pair] = (byte) value;
            }
        }

        boolean hasWords() {
            return values.keySet().stream().anyMatch(text -> text.chars().anyMatch(Character::isLetter));
        }
    }

    Categories(FlowSource source, CsvTable table, int zones) {
        this.source = source;
        this.zones = zones;
        source.select().forEach((column, wanted) -> choices.add(new Choice(column, wanted, new LinkedHashMap<>())));
        table.otherColumns().forEach(column -> unread.add(new Unread(column)));
    }

    private static boolean same(String a, String b) {
        return Codes.key(a).equals(Codes.key(b));
    }

    boolean selects(CsvTable.Row row) {
        boolean wanted = true;
        for (Choice choice : choices) {
            wanted &= choice.takes(row);
        }
        rows++;
        selected += wanted ? 1 : 0;
        return wanted;
    }

    /** Notes a selected row, and returns whether its pair has had one before. */
    boolean note(CsvTable.Row row, int from, int to) {
        int pair = zones <= MOST_DENSE
                ? from * zones + to
                : numbers.computeIfAbsent((long) from * zones + to, key -> numbers.size());
        boolean again = seen.get(pair);
        unread.forEach(column -> column.note(row, pair));
        seen.set(pair);
        repeats |= again;
        return again;
    }

    /** Once all rows are read. A value that no row has is refused. */
    void check(Place file, Problems problems) {
        for (Choice choice : choices) {
            Set<String> met = choice.met().keySet();
            for (String wanted : choice.wanted()) {
                if (met.stream().noneMatch(text -> same(wanted, text))) {
                    throw new BadInput(
                            source.table().place(),
                            "No row of " + source.file() + " has " + Problems.quote(wanted) + " in the column "
                                    + Problems.quote(choice.column()) + ".",
                            met.isEmpty()
                                    ? "Add the rows of this sector."
                                    : Reference.suggest(wanted, met) + "Select from " + Reference.quoted(met) + ".");
                }
            }
        }
        unread.stream()
                .filter(own -> own.differs && own.values.size() <= MOST_VALUES && !source.sumsRepeats())
                .min(Comparator.comparing((Unread own) -> !own.hasWords()).thenComparing(own -> own.values.size()))
                .ifPresent(own -> problems.warn(
                        file,
                        "Pairs of zones have several rows, which differ in the column " + Problems.quote(own.column)
                                + ": " + Reference.quoted(own.values.keySet())
                                + ". They were added up, which is wrong if one is a total or counts people who make no trip.",
                        "Choose the rows with select: {" + own.column
                                + ": [value, ...]} for this file, or set sumRepeats: true if all of them count."));
    }

    /** Which rows were taken, in sentences that each start with a blank. */
    String account() {
        return (choices.isEmpty()
                        ? ""
                        : " Of " + rows + " rows, the " + selected + " are selected that have "
                                + choices.stream()
                                        .map(own -> Reference.quoted(own.wanted()) + " under "
                                                + Problems.quote(own.column()))
                                        .collect(Collectors.joining(" and "))
                                + ".")
                + (unread.isEmpty()
                        ? ""
                        : " Not read: "
                                + Reference.quoted(
                                        unread.stream().map(own -> own.column).toList()) + ".")
                + (repeats ? " The rows of one pair are added up." : "");
    }
}
