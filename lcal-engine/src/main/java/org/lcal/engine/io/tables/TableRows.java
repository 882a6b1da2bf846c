package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/**
 * The rows and cells of a published table that a model may need; the others are not kept. In a long table, each value of
 * some columns is a heading, and a row is one cell.
 */
final class TableRows {
    /** How offices head the numbers of a long table. */
    private static final Set<String> VALUE_HEADINGS = Set.of("value", "observation", "obsvalue", "estimate");

    /** A column's place from the left, as a number or as a spreadsheet's letter. */
    private static final Pattern PLACE = Pattern.compile("[1-9]\\d{0,2}|[A-Z]");

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /** How to choose the zones' column, for a message. */
    static final String BY_PLACE =
            " A column without a heading goes by its number or letter, as in zone: 2 or zone: B.";

    final CsvFile csv;
    final TableKeys keys;

    /** The names of the columns that the model can use. */
    final Headings headings;

    final int zoneColumn;

    /** Whether the zones are taken from the first column because nothing names one. */
    final boolean zoneByDefault;

    final Selection selection;
    final OptionalInt nameColumn;
    final OptionalInt sectorColumn;

    private final HeadingRows top;
    private final int[] headingColumns;
    private final int valueColumn;
    private final Map<String, Integer> values = new LinkedHashMap<>();
    private final Set<Integer> afterEmptyLine = new HashSet<>();
    private final List<CsvFile.Line> lines;

    TableRows(InputFile file, TableKeys keys, Wanted wanted) {
        this.keys = keys;
        top = HeadingRows.find(
                        file,
                        Stream.concat(
                                        keys.columns()
                                                .filter(name -> !mayBePlace(keys, name))
                                                .map(HeadingKey::rough)
                                                .filter(key -> !key.isEmpty()),
                                        keys.isLong() ? Stream.empty() : wanted.words())
                                .collect(Collectors.toSet()),
                        keys::isValue)
                .orElseThrow(() -> new BadInput(
                        keys.place(),
                        "The table " + Problems.quote(keys.file()) + " has no header with the names of its columns.",
                        "Give a table with a column of zones and columns of numbers, or remove it."));
        csv = top.csv();
        zoneColumn = keys.zone()
                .map(this::headedOrPlaced)
                .orElseGet(() -> column("zone").orElse(0));
        zoneByDefault = keys.zone().isEmpty() && column("zone").isEmpty();
        nameColumn = keys.name().stream().mapToInt(this::headedOrPlaced).findFirst();
        headingColumns = keys.columnsFrom().stream().mapToInt(this::required).toArray();
        valueColumn = keys.isLong() ? keys.value().map(this::required).orElseGet(this::usualValueColumn) : -1;
        selection = new Selection(keys.where(), heading -> required(heading.text()));
        sectorColumn = column("sector").stream()
                .filter(k ->
                        !selection.selectsBy(k) && IntStream.of(headingColumns).noneMatch(own -> own == k))
                .findFirst();
        lines = read(wanted);
        headings = keys.isLong() ? new Headings(List.of(joinSpellings()), 0) : top.headings();
    }

    private OptionalInt column(String heading) {
        List<Integer> found = top.headings()
                .find(heading, sign -> false)
                .map(Headings.Found::columns)
                .orElse(List.of());
        if (found.size() > 1) {
            throw new BadInput(
                    csv.header.place(), "There are two columns " + Problems.quote(heading) + ".", "Rename one.");
        }
        return found.stream().mapToInt(k -> k).findFirst();
    }

    private static boolean mayBePlace(TableKeys keys, String name) {
        return PLACE.matcher(name).matches()
                && Stream.of(keys.zone(), keys.name()).anyMatch(Optional.of(name)::equals);
    }

    private int headedOrPlaced(String name) {
        if (column(name).isEmpty() && PLACE.matcher(name).matches()) {
            int column = LETTERS.contains(name) ? LETTERS.indexOf(name) : Integer.parseInt(name) - 1;
            if (column < width()) {
                return column;
            }
        }
        return required(name, BY_PLACE);
    }

    private int required(String heading) {
        return required(heading, "");
    }

    private int required(String heading, String hint) {
        return column(heading)
                .orElseThrow(() -> new BadInput(
                        keys.place(),
                        keys.file() + " has no column " + Problems.quote(heading) + "."
                                + CsvTable.describe(csv.header.cells()),
                        Reference.suggest(heading, top.headings().all()) + "Name it as the header does." + hint));
    }

    private int[] usualValueColumns() {
        return IntStream.range(0, top.headings().width())
                .filter(k -> VALUE_HEADINGS.contains(HeadingKey.of(heading(k))))
                .toArray();
    }

    private int usualValueColumn() {
        int[] usual = usualValueColumns();
        if (usual.length != 1) {
            throw new BadInput(
                    keys.place(),
                    "It is not clear which column of " + keys.file() + " has the numbers."
                            + CsvTable.describe(csv.header.cells()),
                    "Name it with the key value.");
        }
        return usual[0];
    }

    /** Of one of the file's own columns. Its letter or number stands in for an empty one. */
    String heading(int column) {
        String name = top.headings().name(column);
        return !name.isEmpty()
                ? name
                : column < LETTERS.length() ? LETTERS.substring(column, column + 1) : String.valueOf(column + 1);
    }

    /** The number of the file's own columns. */
    int width() {
        return top.headings().width();
    }

    boolean isBelowHeadings(CsvFile.Line line) {
        return line.place().line() > top.lastLine();
    }

    String zoneOf(CsvFile.Line line) {
        return keys.affix().strip(line.cell(zoneColumn));
    }

    private List<CsvFile.Line> read(Wanted wanted) {
        BitSet needed = new BitSet();
        IntStream.range(0, top.headings().width())
                .filter(k -> k == zoneColumn
                        || k == valueColumn
                        || selection.selectsBy(k)
                        || (!keys.isLong() && top.headings().names(k).anyMatch(wanted::mayMean)))
                .forEach(needed::set);
        Stream.of(nameColumn.stream(), sectorColumn.stream(), IntStream.of(headingColumns))
                .forEach(columns -> columns.forEach(needed::set));
        Map<String, Boolean> meant = new HashMap<>();
        List<CsvFile.Line> kept = new ArrayList<>();
        Set<String> zones = new HashSet<>();
        RepeatedHeader repeated = new RepeatedHeader(top.headings(), needed, zoneColumn, keys, csv.file.problems());
        int[] previous = {top.lastLine()};
        csv.forEach(line -> {
            int number = line.place().line();
            if (!isBelowHeadings(line)) {
                return;
            }
            if (number > previous[0] + 1) {
                afterEmptyLine.add(number);
            }
            previous[0] = number;
            if (repeated.isHeader(line)) {
                return;
            }
            if (isTooWide(line) && looksLikeData(line)) {
                requireFitting(line);
            }
            if (selection.admits(line)
                    && (!keys.isLong() || noteHeading(line, meant, wanted) || isFirstOfZone(line, zones))) {
                kept.add(new CsvFile.Line(
                        line.place(),
                        IntStream.range(0, line.cells().size())
                                .mapToObj(k -> needed.get(k) ? line.cell(k) : "")
                                .toList()));
            }
        });
        selection.requireRows(keys.file());
        return selection.narrow(kept, this::headingOf);
    }

    private boolean noteHeading(CsvFile.Line line, Map<String, Boolean> meant, Wanted wanted) {
        String heading = headingOf(line);
        if (!heading.isEmpty()) {
            values.putIfAbsent(heading, values.size());
        }
        return !heading.isEmpty() && meant.computeIfAbsent(heading, wanted::mayMean);
    }

    /** Such a row shows that a long table has the zone, whether or not the model uses it. */
    private boolean isFirstOfZone(CsvFile.Line line, Set<String> zones) {
        return !zones.contains(line.cell(zoneColumn))
                && Figures.isFigure(keys.plain(line.cell(valueColumn)))
                && !headingOf(line).isEmpty()
                && zones.add(line.cell(zoneColumn));
    }

    /** The headings of a long table. Spellings of one are one heading, unless a zone has rows under two of them. */
    private List<String> joinSpellings() {
        Map<String, String> keyOf = new HashMap<>();
        values.keySet().forEach(heading -> keyOf.put(heading, HeadingKey.of(heading)));
        Map<List<String>, String> met = new HashMap<>();
        Set<String> distinct = new HashSet<>(Set.of(""));
        for (CsvFile.Line line : lines) {
            String heading = headingOf(line);
            String key = keyOf.getOrDefault(heading, "");
            if (!met.computeIfAbsent(List.of(key, line.cell(zoneColumn)), cell -> heading)
                    .equals(heading)) {
                distinct.add(key);
            }
        }
        List<String> joined = new ArrayList<>();
        Map<String, Integer> byKey = new HashMap<>();
        values.replaceAll((heading, own) -> {
            String key = keyOf.getOrDefault(heading, "");
            int index = distinct.contains(key) ? joined.size() : byKey.computeIfAbsent(key, first -> joined.size());
            if (index == joined.size()) {
                joined.add(heading);
            }
            return index;
        });
        return joined;
    }

    private String headingOf(CsvFile.Line line) {
        return IntStream.of(headingColumns)
                .mapToObj(line::cell)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** A footnote may have any number of commas. */
    private boolean looksLikeData(CsvFile.Line line) {
        String code = ZoneCell.of(line.cell(zoneColumn)).code();
        return Codes.isUsable(code)
                && !code.endsWith(":")
                && line.cells().stream().skip(1).anyMatch(Figures::isFigure);
    }

    private boolean isTooWide(CsvFile.Line line) {
        return line.cells().size() > top.headings().width();
    }

    void requireFitting(CsvFile.Line line) {
        if (isTooWide(line)) {
            csv.requireFitting(line);
        }
    }

    /** Those of some of the {@link #headings} for which a row has a cell. */
    List<Integer> columnsOf(CsvFile.Line line, Collection<Integer> columns) {
        if (!keys.isLong()) {
            return List.copyOf(columns);
        }
        int own = Objects.requireNonNull(values.get(headingOf(line)));
        return columns.contains(own) ? List.of(own) : List.of();
    }

    /** The file's own column in which the cells of one of the {@link #headings} stand. */
    int position(int column) {
        return keys.isLong() ? valueColumn : column;
    }

    /** The rows by what they have for a zone, with their cells in some columns. */
    List<Area> areas(Collection<Integer> columns) {
        Map<String, Area> areas = new LinkedHashMap<>();
        for (CsvFile.Line line : lines) {
            List<Integer> own = columnsOf(line, columns);
            Area area = areas.computeIfAbsent(
                    zoneOf(line),
                    text -> new Area(
                            text, line, afterEmptyLine.contains(line.place().line())));
            if (own.isEmpty() && !columns.isEmpty()) {
                continue;
            }
            // The number of a footnote may be the code of a zone.
            if (keys.isLong()
                    || !area.hasFigures()
                    || own.stream().map(line::cell).anyMatch(keys::isValue)) {
                area.lines.add(line);
                String sector = sectorColumn.isPresent() ? line.cell(sectorColumn.getAsInt()) : "";
                own.forEach(column ->
                        area.cells.putIfAbsent(List.of(sector, column), keys.plain(line.cell(position(column)))));
            }
        }
        return List.copyOf(areas.values());
    }

    /** The failure for two rows that give one cell, with the columns that tell them apart. */
    BadInput twice(Place first, Place second, String what, Collection<Integer> used) {
        CsvFile.Line one = csv.firstRow(line -> line.place().equals(first)).orElseThrow();
        CsvFile.Line other = csv.firstRow(line -> line.place().equals(second)).orElseThrow();
        List<Integer> differing = IntStream.range(0, top.headings().width())
                .filter(k -> k != zoneColumn && used.stream().noneMatch(column -> position(column) == k))
                .filter(k -> !one.cell(k).equals(other.cell(k)))
                .boxed()
                .toList();
        List<Integer> categories = differing.stream()
                .filter(k -> Stream.of(one.cell(k), other.cell(k))
                        .allMatch(cell ->
                                !cell.isEmpty() && (Figures.isYear(cell) || Double.isNaN(Figures.roughly(cell)))))
                .toList();
        List<Integer> shown = categories.isEmpty() ? differing : categories;
        String already = "There is already a row for " + what + " at " + first + ".";
        if (zoneByDefault
                && lines.size() > 2
                && lines.stream()
                                .filter(this::looksLikeData)
                                .map(this::zoneOf)
                                .distinct()
                                .count()
                        == 1
                && categories.stream().noneMatch(k -> Figures.isYear(one.cell(k)))) {
            return new BadInput(
                    second,
                    already + " The zones are read from the first column, which is the same in all rows.",
                    "Name the zones' column under tables in model.yaml, with the key zone." + BY_PLACE);
        }
        Optional<String> alike = ZoneCell.whyAlike(zoneOf(one), zoneOf(other));
        if (alike.isPresent()) {
            return new BadInput(
                    second,
                    already + " " + alike.get(),
                    "If they are two zones, give them other codes in every file, as with _ in place of a blank or a letter before a number. If they are one, keep one row or select it with the key where.");
        }
        if (shown.isEmpty()) {
            return new BadInput(second, already, "Keep only one of the two.");
        }
        String heading = yaml(heading(shown.get(0)));
        return new BadInput(
                second,
                already + " The two differ in "
                        + Problems.listed(shown.stream()
                                .map(k -> Problems.quote(heading(k)) + " (" + Problems.quote(one.cell(k)) + " and "
                                        + Problems.quote(other.cell(k)) + ")")
                                .toList())
                        + ".",
                "Select rows under tables in model.yaml, as in where: {" + heading + ": " + yaml(one.cell(shown.get(0)))
                        + "}, or make a column of each value by naming " + heading
                        + " under columnsFrom. If one row is a slip, remove it.");
    }

    /** The failure for a name that is no heading but a value, if it is one. */
    Optional<BadInput> refusalAsLong(String name, Place named) {
        List<CsvFile.Line> found = new ArrayList<>();
        if (!keys.isLong() && name.chars().anyMatch(Character::isLetter)) {
            csv.firstRow(line -> holding(line, name).isPresent() && found.add(line) && found.size() > 1);
        }
        return found.stream().skip(1).findFirst().map(line -> {
            String column = heading(holding(line, name).orElseThrow());
            String value = IntStream.concat(
                            IntStream.of(usualValueColumns()),
                            IntStream.range(0, line.cells().size())
                                    .filter(k -> k != zoneColumn
                                            && !Figures.isYear(line.cell(k))
                                            && !Double.isNaN(Figures.roughly(line.cell(k)))))
                    .mapToObj(this::heading)
                    .findFirst()
                    .orElse("value");
            return new BadInput(
                    keys.place(),
                    keys.file() + " is a long table: the names in " + named.file()
                            + " are not its headings but values of its column " + Problems.quote(column) + ".",
                    "To make a column of each value, list it as {file: " + keys.file() + ", zone: "
                            + yaml(heading(zoneColumn)) + ", columnsFrom: " + yaml(column) + ", value: " + yaml(value)
                            + "}. The key where selects rows, as in where: {period: 2020}.");
        });
    }

    private OptionalInt holding(CsvFile.Line line, String name) {
        return IntStream.range(0, line.cells().size())
                .filter(k -> k != zoneColumn && line.cell(k).equalsIgnoreCase(name))
                .findFirst();
    }

    /** A text as it can be pasted between braces in YAML. */
    static String yaml(String text) {
        String quoted = Problems.quote(text);
        String shown = quoted.substring(1, quoted.length() - 1);
        return shown.matches("\\w[\\w .-]*") ? shown : "'" + shown.replace("'", "''") + "'";
    }
}
