package org.lcal.engine.io.tables;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.numerics.Numbers;

/** The numbers under one heading of a published table, by the codes of the table's zones. */
public final class Column {
    static final int ANY_SECTOR = -1;

    private final ZoneTable table;
    private final TableRows rows;
    private final int index;
    private final Optional<Gaps.Fill> fill;
    private final Map<Integer, Map<String, Row>> bySector = new HashMap<>();
    private final Map<Integer, Double> medians = new HashMap<>();
    private @Nullable Gaps gaps;
    private boolean isRent;

    /** The cell is {@link TableKeys#plain} of what is written. */
    private record Row(String code, Place place, String written, String cell) {}

    Column(ZoneTable table, TableRows rows, int index, Optional<Gaps.Fill> fill) {
        this.table = table;
        this.rows = rows;
        this.index = index;
        this.fill = fill;
    }

    public ZoneTable table() {
        return table;
    }

    /** As {@link ZoneTable#named} gives it. */
    public int index() {
        return index;
    }

    public String heading() {
        return rows.headings.name(index);
    }

    /** Notes that a rent or a price comes from here. */
    public void useForRent() {
        isRent = true;
    }

    /** Returns the row that the cell has already. */
    Optional<Place> put(int sector, String code, CsvFile.Line line) {
        String written = line.cell(rows.position(index));
        return Optional.ofNullable(bySector.computeIfAbsent(sector, key -> new LinkedHashMap<>())
                        .putIfAbsent(Codes.key(code), new Row(code, line.place(), written, rows.keys.plain(written))))
                .map(Row::place);
    }

    private Map<String, Row> rowsOf(int sector) {
        return bySector.getOrDefault(sector, bySector.getOrDefault(ANY_SECTOR, Map.of()));
    }

    private Optional<Row> row(int sector, String code) {
        return Optional.ofNullable(rowsOf(sector).get(Codes.key(code)));
    }

    private Gaps gaps() {
        if (gaps == null) {
            gaps = new Gaps(
                    heading(),
                    bySector.values().stream()
                            .flatMap(own -> own.values().stream())
                            .map(Row::cell)
                            .toList(),
                    rows.keys.gaps(),
                    fill);
        }
        return gaps;
    }

    /** Those with a row, in the order of the file. */
    public List<String> codes(int sector) {
        return rowsOf(sector).values().stream().map(Row::code).toList();
    }

    public boolean hasValue(int sector, String code) {
        return row(sector, code).filter(row -> gaps().hasValue(row.cell())).isPresent();
    }

    /** The row of a cell, or the file if it has none. */
    public Place place(int sector, String code) {
        return row(sector, code).map(Row::place).orElse(place());
    }

    /** The number of a cell that the model does not use, for a message; 0 if it has none. */
    public double roughly(int sector, String code) {
        return row(sector, code)
                .filter(row -> !gaps().isGap(row.cell()))
                .map(row -> Figures.roughly(row.cell()))
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    /** The last names the cell in a failure. */
    public double number(int sector, String code, Supplier<String> what) {
        return number(sector, code, row(sector, code), what);
    }

    /** What stands for a zone that has no row, even if its code is that of another zone in the table. */
    public double absent(int sector, String code, Supplier<String> what) {
        return number(sector, code, Optional.empty(), what);
    }

    /** The whole table. */
    public Place place() {
        return rows.csv.file.place();
    }

    private double number(int sector, String code, Optional<Row> row, Supplier<String> what) {
        String cell = row.map(Row::cell).orElse("");
        Place place = row.map(Row::place).orElse(place());
        if (!gaps().isGap(cell)) {
            return read(row.orElseThrow());
        }
        double value = gaps().fillOf(cell)
                .orElseThrow(() -> new BadInput(
                        place,
                        row.isEmpty()
                                ? "There is no row for " + what.get()
                                        + (rows.keys.isLong() ? " that gives " + Problems.quote(heading()) : "") + "."
                                : subject() + " is "
                                        + (cell.isEmpty()
                                                ? "empty"
                                                : Problems.quote(cell)
                                                        + (gaps().isGuessed(cell)
                                                                ? ", which looks like a mark for a missing value"
                                                                : ", which marks a missing value"))
                                        + ".",
                        "Give the number or, under tables in model.yaml, say what stands for it, as in missing: {"
                                + TableRows.yaml(heading()) + ": " + (isRent ? "median" : "0") + "}."
                                + (gaps().isGuessed(cell) ? " " + Gaps.eitherWay(Figures.roughly(cell)) : "")))
                .number()
                .orElseGet(() -> medians.computeIfAbsent(sector, this::median));
        if (value != Figures.roughly(cell)) {
            gaps().noteFilled("zone " + code, place, cell, value);
        }
        return value;
    }

    private String subject() {
        return "The column " + Problems.quote(heading());
    }

    private double read(Row row) {
        Notation notation = rows.keys.notation();
        String number = notation.unflagged(row.written());
        Optional<Notation.Thousands> thousands = notation.thousands();
        if (thousands.isEmpty() && Figures.isFigure(number)) {
            return rows.csv.dialect.published(number, rows.position(index), row.place(), this::subject);
        }
        return thousands
                .flatMap(own -> own.plain(number))
                .map(Decimals::parse)
                .filter(value -> !value.isNaN())
                .orElseThrow(() -> new BadInput(
                        row.place(),
                        subject() + " is " + Problems.quote(row.written()) + ", not a number"
                                + thousands.map(own -> " with " + own.setting()).orElse("") + ".",
                        Notation.hasOnlyDigitsAndSeparators(number)
                                ? "Each group after the first needs three digits, and the decimal mark must be another sign."
                                        + " Correct the number, or the key thousands."
                                : Notation.remedy(number)));
    }

    private double median(int sector) {
        double[] values = rowsOf(sector).values().stream()
                .filter(row -> !gaps().isGap(row.cell()))
                .mapToDouble(this::read)
                .toArray();
        if (values.length == 0) {
            throw new BadInput(
                    rows.keys.place(), subject() + " has no numbers, and so no median.", "Give missing a number.");
        }
        return new Median().evaluate(values);
    }

    void report(Problems problems) {
        gaps().report(isRent, problems);
        gaps().doubtful()
                .ifPresent(number -> bySector.values().stream()
                        .flatMap(own -> own.values().stream())
                        .filter(row -> Figures.roughly(row.cell()) == number)
                        .map(Row::place)
                        .min(Comparator.comparingInt(Place::line))
                        .ifPresent(place -> problems.warn(
                                place,
                                subject() + " has " + Numbers.amount(number)
                                        + " and no other negative number. It is read as that number.",
                                Gaps.eitherWay(number))));
    }
}
