package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.io.text.InputFile;

/** A CSV table with named columns, in any order, letter case and spacing. */
public final class CsvTable {
    private final CsvFile csv;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> others = new HashMap<>();
    private final List<String> unknown = new ArrayList<>();

    private CsvTable(CsvFile csv) {
        this.csv = csv;
    }

    /** Fails unless the required columns are there. A column that looks like a misspelt optional one is refused. */
    public static CsvTable open(InputFile file, List<String> required, List<String> optional) {
        Map<String, String> known = new LinkedHashMap<>();
        Stream.concat(required.stream(), optional.stream()).forEach(name -> known.put(key(name), name));
        if (required.stream().map(CsvTable::key).distinct().count() < required.size()) {
            throw new BadInput(
                    file.place(),
                    "One column is named for two purposes: " + Reference.quoted(required) + ".",
                    "Name another column with each key.");
        }
        String remedy = "The table needs the columns " + String.join(", ", required)
                + (optional.isEmpty() ? "" : ", and may have " + String.join(", ", optional)) + ".";
        CsvTable table = new CsvTable(CsvFile.withHeadings(file, known.keySet())
                .orElseThrow(() ->
                        new BadInput(file.place().at(1), "There is no header with the names of the columns.", remedy)));
        CsvFile.Line header = table.csv.header;
        Set<String> keys = header.cells().stream().map(CsvTable::key).collect(Collectors.toSet());
        for (int k = 0; k < header.cells().size(); k++) {
            String plain = keyWithoutCurrency(header.cell(k));
            String name = known.getOrDefault(key(header.cell(k)), keys.contains(plain) ? null : known.get(plain));
            if (name == null) {
                table.unknown.add(header.cell(k));
                table.others.putIfAbsent(header.cell(k), k);
            } else if (table.columns.put(name, k) != null) {
                throw new BadInput(header.place(), "There are two columns " + name + ".", "Remove one.");
            }
        }
        for (String name : known.values()) {
            if (!table.columns.containsKey(name)) {
                Optional<String> near = table.unknown.stream()
                        .filter(other -> Reference.distance(key(other), key(name)) <= (name.length() > 5 ? 2 : 1))
                        .findFirst();
                if (near.isPresent() || required.contains(name)) {
                    throw new BadInput(
                            header.place(),
                            "There is no column " + name
                                    + near.map(other -> ", but there is " + Problems.quote(other))
                                            .orElse("") + "." + (near.isPresent() ? "" : describe(header.cells())),
                            remedy);
                }
            }
        }
        return table;
    }

    /** Whether the file has a header with all of some columns. */
    public static boolean hasColumns(InputFile file, List<String> names) {
        List<String> keys = names.stream().map(CsvTable::key).toList();
        return CsvFile.open(
                        file,
                        cells -> cells.size() < 200
                                        && cells.stream()
                                                .map(CsvTable::key)
                                                .toList()
                                                .containsAll(keys)
                                ? 1
                                : 0)
                .isPresent();
    }

    /** A sentence with the headings of a table, after a blank; nothing if they are too few to be a header. */
    static String describe(List<String> headings) {
        return headings.size() < 2 ? "" : " Its columns are " + Reference.quoted(headings) + ".";
    }

    /** What all spellings of a heading share. */
    public static String key(String heading) {
        return HeadingKey.of(heading);
    }

    /** A column of money, such as price, may say its currency where no other column has its name. */
    static String keyWithoutCurrency(String heading) {
        return HeadingKey.without(key(heading), HeadingKey::isCurrency);
    }

    /** A plain number as a cell that nobody can take for one with a thousands separator. */
    public static String unambiguous(String number) {
        return Decimals.TWO_FACED.matcher(number).matches() ? number + "0" : number;
    }

    /** The headings that were not asked for. */
    public List<String> otherColumns() {
        return unknown.stream().filter(name -> !name.isEmpty()).toList();
    }

    /** A column's name as the file spells it. */
    public String heading(String column) {
        Integer index = columns.get(column);
        return index == null ? column : csv.header.cell(index);
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** Warns of the columns that are not read, for a table in which every column is meant to count. */
    public CsvTable warnOfOtherColumns(Problems problems) {
        unknown.stream()
                .filter(name -> !name.isEmpty() && !key(name).matches("notes?|comments?|remarks?|(zone|sector)?name"))
                .forEach(name -> problems.warn(
                        csv.header.place(),
                        "The column " + Problems.quote(name) + " is not read.",
                        "Correct its name, or call it notes."));
        return this;
    }

    /** Reads each row, noting the problems of each. */
    public void forEach(Problems problems, Consumer<Row> reader) {
        csv.forEach(line -> problems.run(() -> reader.accept(new Row(line))));
    }

    /** Reads rows up to the first with a problem. */
    public void forEachUntilProblem(Consumer<Row> reader) {
        csv.forEach(line -> reader.accept(new Row(line)));
    }

    /**
     * The same, but passes over the notes below the last row and returns the place of the first. A note has no key in
     * any of the key columns, and leaves one of them empty or has more cells than the header.
     */
    public Optional<Place> forEachAboveNotes(List<String> keyColumns, Predicate<String> isKey, Consumer<Row> reader) {
        int[] indices = keyColumns.stream()
                .mapToInt(name -> Objects.requireNonNull(columns.get(name)))
                .toArray();
        List<CsvFile.Line> notes = new ArrayList<>();
        csv.forEach(line -> {
            if ((line.cells().size() > csv.header.cells().size()
                            || Arrays.stream(indices).anyMatch(k -> line.cell(k).isEmpty()))
                    && Arrays.stream(indices).mapToObj(line::cell).noneMatch(isKey)) {
                notes.add(line);
            } else {
                notes.forEach(note -> reader.accept(new Row(note)));
                notes.clear();
                reader.accept(new Row(line));
            }
        });
        return notes.stream().findFirst().map(CsvFile.Line::place);
    }

    /** One row. A column that the table lacks is empty. */
    public final class Row {
        private final CsvFile.Line line;

        private Row(CsvFile.Line line) {
            csv.requireFitting(line);
            this.line = line;
        }

        public Place place() {
            return line.place();
        }

        /** Also of one of the {@link #otherColumns}. */
        public String text(String column) {
            Integer index = columns.containsKey(column) ? columns.get(column) : others.get(column);
            return index == null ? "" : line.cell(index);
        }

        public double number(String column) {
            return number(column, "Give a number, or remove the row.");
        }

        /** The remedy is for a cell without a value. */
        public double number(String column, String ifMissing) {
            return csv.dialect.number(
                    text(column), columns.getOrDefault(column, 0), place(), () -> "The " + column, ifMissing);
        }

        public double number(String column, double ifEmpty) {
            return text(column).isEmpty()
                    ? ifEmpty
                    : number(
                            column,
                            "Give the number, or leave the cell empty if there is none; in R, write.csv takes na = \"\".");
        }

        public double number(String column, Range range) {
            return range.require(number(column), place(), "The " + column);
        }

        public int whole(String column) {
            double value = number(column, Range.between(-1e9, 1e9));
            if (value != Math.rint(value)) {
                throw new BadInput(
                        place(),
                        "The " + column + " is " + Problems.quote(text(column)) + ", not a whole number.",
                        "Give an id.");
            }
            return (int) value;
        }

        /** An empty cell is no. */
        public boolean flag(String column) {
            String text = text(column).toLowerCase(Locale.ROOT);
            if (!text.matches("|no|n|false|0|yes|y|true|1|x")) {
                throw new BadInput(
                        place(),
                        "The " + column + " column has " + Problems.quote(text(column)) + ".",
                        "Write yes or no, or leave the cell empty.");
            }
            return text.matches("yes|y|true|1|x");
        }

        /** The index of the zone or sector that a column names. */
        public int index(String column, Directory directory) {
            return directory.find(text(column), place());
        }
    }
}
