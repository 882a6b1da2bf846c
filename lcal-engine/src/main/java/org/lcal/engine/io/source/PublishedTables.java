package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.ZoneTable;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Label;

/**
 * The observations that model.yaml takes from tables with a row a zone: which column, sum or formula is which sector's
 * quantity.
 */
final class PublishedTables {
    private final List<ZoneTable.Reading> readings = new ArrayList<>();
    private final Map<Integer, Map<String, Formula>> bySector = new TreeMap<>();
    private final List<ZoneTable> tables = new ArrayList<>();
    private final Problems problems;

    PublishedTables(Problems problems) {
        this.problems = problems;
    }

    /** Takes the key {@code tables}. */
    void list(Value value) {
        for (Value item : value.list()) {
            Mapping table = item.mappingOr("file");
            Optional<String> zone = table.get("zone").text();
            Optional<String> name = table.get("name").text();
            Optional<Double> missing = table.get("missing").number(Range.ANY);
            table.get("file")
                    .required()
                    .text()
                    .ifPresent(file -> readings.add(new ZoneTable.Reading(item.place(), file, zone, name, missing)));
        }
    }

    /** Takes a sector's key {@code observed}. */
    void map(int sector, Value value) {
        Mapping observed = value.mapping();
        for (String quantity : TablesReader.QUANTITIES) {
            Value own = observed.get(quantity);
            if (observed.has(quantity)) {
                List<String> terms = own.list().stream()
                        .flatMap(term -> term.required().text().stream())
                        .toList();
                if (terms.isEmpty()) {
                    own.refuse("names no column", "Name one, or remove the key.");
                    continue;
                }
                problems.run(() -> bySector.computeIfAbsent(sector, n -> new LinkedHashMap<>())
                        .put(quantity, new Formula(terms, own.place())));
            }
        }
    }

    boolean isEmpty() {
        return readings.isEmpty() && bySector.isEmpty();
    }

    /** Reads the tables, and notes each column that is in none of them or in several. */
    void open(ModelFolder folder) {
        List<Formula> formulas =
                bySector.values().stream().flatMap(own -> own.values().stream()).toList();
        List<String> wanted =
                formulas.stream().flatMap(formula -> formula.columns().stream()).toList();
        readings.forEach(reading -> problems.run(
                () -> tables.add(new ZoneTable(folder.require(reading.file(), reading.place()), reading, wanted))));
        problems.stopOnErrors();
        formulas.forEach(formula -> formula.columns().stream()
                .distinct()
                .forEach(column -> problems.run(() -> tableOf(column, formula.place()))));
        problems.stopOnErrors();
    }

    private ZoneTable tableOf(String column, Place named) {
        List<ZoneTable> having =
                tables.stream().filter(table -> table.has(column)).toList();
        if (having.size() > 1) {
            throw new BadInput(
                    named, "Several tables have a column " + Problems.quote(column) + ".", "Rename it in all but one.");
        }
        return having.stream()
                .findFirst()
                .orElseThrow(
                        () -> new BadInput(
                                named,
                                "No table has a column " + Problems.quote(column) + ".",
                                Reference.suggest(
                                                column,
                                                tables.stream()
                                                        .flatMap(table -> table.headings().stream())
                                                        .toList())
                                        + "List its file under tables. In a formula each column stands in square brackets, and a heading with a comma needs quotes."));
    }

    /** Those of the first table. */
    List<Map.Entry<Place, Label>> zones() {
        return tables.isEmpty() ? List.of() : tables.get(0).zones(problems);
    }

    /** The first table. */
    Optional<String> file() {
        return readings.stream().findFirst().map(ZoneTable.Reading::file);
    }

    void index(Directory zones, Directory sectors) {
        tables.forEach(table -> table.index(zones, sectors, problems));
        if (!tables.isEmpty()) {
            problems.stopOnErrors();
        }
    }

    Set<Integer> sectors() {
        return bySector.keySet();
    }

    /** Where model.yaml maps a sector's quantity, if it does. */
    Optional<Place> mapping(int sector, String quantity) {
        return formula(sector, quantity).map(Formula::place);
    }

    private Optional<Formula> formula(int sector, String quantity) {
        return Optional.ofNullable(bySector.getOrDefault(sector, Map.of()).get(quantity));
    }

    /** The row from which a cell's first quantity comes. */
    Place place(int sector, int zone) {
        Collection<Formula> formulas = bySector.getOrDefault(sector, Map.of()).values();
        return formulas.stream()
                .flatMap(formula -> formula.columns().stream()
                        .map(column -> tableOf(column, formula.place()).place(sector, zone)))
                .findFirst()
                .orElseGet(() -> formulas.iterator().next().place());
    }

    /** The last names the cell in a failure. */
    Optional<Double> value(String quantity, int sector, int zone, Supplier<String> cell) {
        return formula(sector, quantity)
                .map(formula -> formula.of(
                        column -> tableOf(column, formula.place()).number(column, sector, zone, cell),
                        place(sector, zone)));
    }
}
