package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.Strangers;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.text.MissingValue;
import org.lcal.engine.model.Label;

/**
 * A table as a statistics office publishes it: a row a zone and a column a quantity. With a column named sector, it has
 * a row for each sector and zone.
 */
public final class ZoneTable {
    /** A code with a digit in it, then a name. */
    private static final Pattern CODE_AND_NAME = Pattern.compile("(\\S*\\d\\S*)\\s+(.+)", Pattern.DOTALL);

    private static final int ANY_SECTOR = -1;

    private final CsvFile csv;
    private final Reading reading;
    private final int zoneColumn;
    private final List<CsvFile.Line> lines = new ArrayList<>();
    private final Map<List<Integer>, CsvFile.Line> rows = new HashMap<>();
    private final Map<String, OptionalInt> columns = new HashMap<>();

    /**
     * How to read a table.
     *
     * @param zone the column of the zones' codes, if not the first
     * @param name that of their names, if they do not follow the codes
     * @param missing what stands for a value or a row that is missing
     */
    public record Reading(
            Place place, String file, Optional<String> zone, Optional<String> name, Optional<Double> missing) {}

    /** The header is the line with the most of the wanted columns. */
    public ZoneTable(InputFile file, Reading reading, Collection<String> wanted) {
        this.reading = reading;
        Set<String> keys = Stream.concat(wanted.stream(), reading.zone().stream())
                .map(CsvTable::key)
                .collect(Collectors.toSet());
        csv = CsvFile.withHeadings(file, keys)
                .orElseThrow(() -> new BadInput(
                        reading.place(),
                        "The table " + Problems.quote(reading.file())
                                + " has none of the columns that the sectors name.",
                        "Name them under observed as its header has them, or remove the table."));
        zoneColumn = reading.zone()
                .map(this::required)
                .orElseGet(() -> column("zone").orElse(0));
        if (reading.zone().isEmpty() && keys.contains(CsvTable.key(csv.header.cell(zoneColumn)))) {
            throw noZones();
        }
        csv.forEach(line -> {
            csv.requireFitting(line);
            lines.add(line);
        });
    }

    public List<String> headings() {
        return csv.header.cells();
    }

    public boolean has(String heading) {
        return column(heading).isPresent();
    }

    /** By the exact heading, else whatever its letter case, spacing and punctuation. */
    private OptionalInt column(String heading) {
        return columns.computeIfAbsent(heading, key -> {
            int[] exact = IntStream.range(0, headings().size())
                    .filter(k -> headings().get(k).equals(heading))
                    .toArray();
            int[] found = exact.length > 0
                    ? exact
                    : IntStream.range(0, headings().size())
                            .filter(k -> CsvTable.key(headings().get(k)).equals(CsvTable.key(heading)))
                            .toArray();
            if (found.length > 1) {
                throw new BadInput(
                        csv.header.place(), "There are two columns " + Problems.quote(heading) + ".", "Rename one.");
            }
            return Arrays.stream(found).findFirst();
        });
    }

    private int required(String heading) {
        return column(heading)
                .orElseThrow(() -> new BadInput(
                        reading.place(),
                        reading.file() + " has no column " + Problems.quote(heading) + ".",
                        Reference.suggest(heading, headings()) + "Name it as the header does."));
    }

    /** The zone of each row, for a model that lists its zones nowhere else. */
    public List<Map.Entry<Place, Label>> zones(Problems problems) {
        Set<String> seen = new HashSet<>();
        return lines.stream()
                .filter(line -> seen.add(line.cell(zoneColumn)))
                .flatMap(line -> problems
                        .attempt(() -> {
                            Matcher both = CODE_AND_NAME.matcher(line.cell(zoneColumn));
                            String name = reading.name()
                                    .map(heading -> line.cell(required(heading)))
                                    .orElse(both.matches() ? both.group(2) : "");
                            return Map.entry(
                                    line.place(),
                                    Codes.zone(
                                            line.place(),
                                            both.matches() ? both.group(1) : line.cell(zoneColumn),
                                            SpreadsheetText.unguard(name)));
                        })
                        .stream())
                .toList();
    }

    /** Finds each row's zone and sector. Rows for other zones, such as a total, are left out with a warning. */
    public void index(Directory zones, Directory sectors, Problems problems) {
        Strangers strangers = new Strangers();
        Duplicates duplicates = new Duplicates();
        OptionalInt sector = column("sector");
        lines.forEach(line -> problems.run(() -> {
            String text = line.cell(zoneColumn);
            Matcher both = CODE_AND_NAME.matcher(text);
            String code = !zones.knows(text) && both.matches() ? both.group(1) : text;
            if (!zones.knows(code)) {
                strangers.add(text, line.place());
                return;
            }
            List<Integer> key = List.of(
                    sector.isPresent() ? sectors.find(line.cell(sector.getAsInt()), line.place()) : ANY_SECTOR,
                    zones.find(code, line.place()));
            duplicates.refuse(line.place(), key, () -> "a row for zone " + code);
            rows.put(key, line);
        }));
        if (rows.isEmpty()) {
            problems.note(noZones());
        } else {
            strangers.warn(problems);
        }
    }

    private Optional<CsvFile.Line> row(int sector, int zone) {
        return Optional.ofNullable(rows.getOrDefault(List.of(sector, zone), rows.get(List.of(ANY_SECTOR, zone))));
    }

    /** The row of a cell, or the file if it has none. */
    public Place place(int sector, int zone) {
        return row(sector, zone).map(CsvFile.Line::place).orElse(csv.file.place());
    }

    /** The last names the cell in a failure. */
    public double number(String heading, int sector, int zone, Supplier<String> cell) {
        int column = required(heading);
        Optional<CsvFile.Line> line = row(sector, zone);
        String remedy = "Give the number or, under tables in model.yaml, say what stands for it, as in missing: 0.";
        if (reading.missing().isPresent()
                && line.map(own -> own.cell(column))
                        .filter(text -> !text.isEmpty() && !MissingValue.is(text))
                        .isEmpty()) {
            return reading.missing().get();
        }
        return csv.dialect.number(
                line.orElseThrow(
                                () -> new BadInput(csv.file.place(), "There is no row for " + cell.get() + ".", remedy))
                        .cell(column),
                column,
                place(sector, zone),
                () -> "The column " + Problems.quote(heading),
                remedy);
    }

    private BadInput noZones() {
        return new BadInput(
                csv.header.place(),
                "The column " + Problems.quote(csv.header.cell(zoneColumn)) + " does not hold the model's zones.",
                "Name the one that does under tables in model.yaml, as in {file: " + reading.file()
                        + ", zone: Area code}.");
    }
}
