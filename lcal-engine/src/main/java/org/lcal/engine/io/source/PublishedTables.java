package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.Column;
import org.lcal.engine.io.tables.Columns;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.Term;
import org.lcal.engine.io.tables.Wanted;
import org.lcal.engine.io.tables.ZoneTable;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Label;

/**
 * The observations that model.yaml takes from published tables: which column, sum or formula is which sector's quantity.
 * It is read in steps: the keys, then the tables, and then their rows, once the zones are known.
 */
final class PublishedTables {
    private final List<TableEntry> entries = new ArrayList<>();
    private final Map<Integer, Map<String, Stated>> stated = new TreeMap<>();
    private final Map<ZoneTable, TableEntry> tables = new LinkedHashMap<>();
    private final Map<ZoneTable, Formula> weights = new HashMap<>();
    private final Map<Integer, Map<String, Formula>> formulas = new TreeMap<>();
    private final Map<Integer, Recoding> bySector = new TreeMap<>();
    private final Map<ZoneTable, TableZones> indexed = new HashMap<>();
    private final Problems problems;
    private Optional<ModelFolder> folder = Optional.empty();
    private boolean givesZones;

    /** A quantity as model.yaml has it. */
    private record Stated(List<Term> terms, Place place) {}

    PublishedTables(Problems problems) {
        this.problems = problems;
    }

    /** Takes the key {@code tables}. */
    void list(Value value) {
        Duplicates aliases = new Duplicates();
        value.list().forEach(item -> TableEntry.read(item).ifPresent(entries::add));
        entries.forEach(entry -> entry.alias()
                .ifPresent(alias -> problems.run(() -> aliases.refuse(
                        entry.keys().place(),
                        alias.toLowerCase(Locale.ROOT),
                        () -> "a table with the alias " + Problems.quote(alias)))));
    }

    /** Takes a sector's key {@code observed}. */
    void map(int sector, Value value) {
        Mapping observed = value.mapping();
        for (String quantity : TablesReader.QUANTITIES) {
            Value own = observed.get(quantity);
            if (observed.has(quantity)) {
                List<Term> terms = TableEntry.terms(own);
                if (terms.isEmpty()) {
                    own.refuse("names no column", "Name one, or remove the key.");
                } else {
                    stated.computeIfAbsent(sector, n -> new LinkedHashMap<>())
                            .put(quantity, new Stated(terms, own.place()));
                }
            }
        }
    }

    boolean isEmpty() {
        return entries.isEmpty() && stated.isEmpty();
    }

    /** Reads the tables, and notes each column that is in none of them or in several. */
    void open(ModelFolder files) {
        folder = Optional.of(files);
        List<Term> terms = Stream.concat(
                        stated.values().stream()
                                .flatMap(own -> own.values().stream())
                                .map(Stated::terms),
                        entries.stream().map(TableEntry::weight))
                .flatMap(List::stream)
                .toList();
        for (TableEntry entry : entries) {
            problems.run(() -> tables.put(
                    new ZoneTable(
                            files.require(entry.keys().file(), entry.keys().place()),
                            entry.keys(),
                            entry.alias(),
                            new Wanted(terms, entry.alias())),
                    entry));
        }
        problems.stopOnErrors();
        Columns columns = new Columns(List.copyOf(tables.keySet()), problems);
        OnceEach failures = new OnceEach(problems);
        stated.forEach((sector, own) -> own.forEach((quantity, given) -> failures.run(() -> {
            Columns.Unit unit = unitOf(quantity);
            Formula formula = columns.formula(given.terms(), given.place(), unit, Optional.empty());
            if (unit == Columns.Unit.MONEY) {
                formula.columns().forEach(Column::useForRent);
            }
            if (unit == Columns.Unit.SHARE) {
                Percentages.check(given.terms(), formula, problems);
            }
            formulas.computeIfAbsent(sector, n -> new LinkedHashMap<>()).put(quantity, formula);
        })));
        tables.forEach((table, entry) -> {
            if (!entry.weight().isEmpty()) {
                failures.run(() -> weights.put(
                        table,
                        columns.formula(entry.weight(), entry.keys().place(), Columns.Unit.OTHER, Optional.of(table))));
            }
        });
        problems.stopOnErrors();
    }

    private static Columns.Unit unitOf(String quantity) {
        return switch (quantity) {
            case "price", "valueAdded" -> Columns.Unit.MONEY;
            case "vacancy" -> Columns.Unit.SHARE;
            default -> Columns.Unit.OTHER;
        };
    }

    private Optional<ZoneLookup> lookup(TableEntry entry, Predicate<String> isZone) {
        return Optional.of(entry.lookup())
                .filter(steps -> !steps.isEmpty())
                .map(steps -> new ZoneLookup(
                        steps, step -> folder.orElseThrow().require(step.file(), step.place()), isZone, problems));
    }

    /** Those of the first table, or those to which its lookup leads. */
    List<Map.Entry<Place, Label>> zones() {
        givesZones = true;
        List<Map.Entry<Place, Label>> labels = new ArrayList<>();
        tables.entrySet().stream().limit(1).forEach(first -> {
            Optional<ZoneLookup> recoding = lookup(first.getValue(), code -> true);
            Predicate<String> isListed =
                    code -> recoding.isPresent() && recoding.get().lists(code);
            List<ZoneTable.Zone> own = first.getKey().zones(isListed);
            if (!own.isEmpty() && own.stream().map(ZoneTable.Zone::code).noneMatch(isListed)) {
                recoding.flatMap(PublishedTables::example)
                        .ifPresent(
                                code -> problems.suspect(
                                        new Problem(
                                                own.get(0).place(),
                                                "The lookup matches no row, so the model has the table's own zones. The table has codes such as "
                                                        + Problems.quote(
                                                                own.get(0).code()) + ", and the lookup such as "
                                                        + Problems.quote(code) + ".",
                                                "Check the table's key zone and the lookup's key from. If the table's codes have an addition, give it as prefix or suffix.")));
            }
            recoding.map(lookup -> targets(own, lookup))
                    .orElse(own)
                    .forEach(zone -> problems.run(() -> labels.add(Map.entry(zone.place(), zone.label()))));
        });
        return labels;
    }

    private static Optional<String> example(ZoneLookup lookup) {
        return lookup.sources().stream().findFirst();
    }

    private static List<ZoneTable.Zone> targets(List<ZoneTable.Zone> zones, ZoneLookup lookup) {
        Map<String, ZoneTable.Zone> targets = new LinkedHashMap<>();
        for (ZoneTable.Zone zone : zones) {
            for (ZoneLookup.Part part : lookup.parts(zone.code())) {
                boolean kept = Codes.key(part.zone()).equals(Codes.key(zone.code()));
                if (!part.zone().isEmpty()) {
                    targets.merge(
                            Codes.key(part.zone()),
                            new ZoneTable.Zone(
                                    zone.place(),
                                    part.zone(),
                                    kept && part.name().isEmpty() ? zone.name() : part.name()),
                            (first, next) -> first.name().isEmpty() ? next : first);
                }
            }
        }
        return List.copyOf(targets.values());
    }

    /** The first table. */
    Optional<String> file() {
        return entries.stream().findFirst().map(entry -> entry.keys().file());
    }

    void index(Directory zones, IntPredicate isHost, Directory sectors) {
        boolean listed = listsZones();
        tables.forEach((table, entry) -> problems.run(() -> {
            if (table.isUsed()) {
                Optional<ZoneLookup> lookup = lookup(entry, zones::knows);
                lookup.ifPresentOrElse(
                        own -> {
                            boolean matches = table.index(zones, own::lists, example(own), sectors);
                            problems.tell(
                                    entry.keys().place(),
                                    table.file() + (matches ? " is recoded by " : " has no row that is recoded by ")
                                            + own.account() + ".");
                        },
                        () -> table.index(zones, isHost, listed, sectors));
                indexed.put(
                        table,
                        new TableZones(
                                entry,
                                table,
                                Optional.ofNullable(weights.get(table)),
                                lookup,
                                zones,
                                isHost,
                                problems));
            } else if (!givesZones || !entry.equals(entries.get(0))) {
                problems.warn(
                        entry.keys().place(),
                        "The table " + Problems.quote(table.file()) + " has none of the columns that the sectors name.",
                        "Name them under observed as its header has them, or remove the table.");
            }
        }));
        if (!tables.isEmpty()) {
            problems.stopOnErrors();
            OnceEach failures = new OnceEach(problems);
            formulas.forEach((sector, own) -> failures.run(new Recoding(sector, own, indexed)::check));
            problems.stopOnErrors();
        }
        formulas.forEach((sector, own) -> bySector.put(sector, new Recoding(sector, own, indexed)));
    }

    private boolean listsZones() {
        return !tables.isEmpty()
                && folder.orElseThrow().findTable(ModelFolder.ZONES).isPresent();
    }

    Set<Integer> sectors() {
        return bySector.keySet();
    }

    /** Where model.yaml maps a sector's quantity, if it does. */
    Optional<Place> mapping(int sector, String quantity) {
        return formula(sector, quantity).map(Formula::place);
    }

    private Optional<Formula> formula(int sector, String quantity) {
        return Optional.ofNullable(formulas.getOrDefault(sector, Map.of()).get(quantity));
    }

    /** The row from which a cell's first quantity comes. */
    Place place(int sector, int zone) {
        return Objects.requireNonNull(bySector.get(sector)).place(zone);
    }

    /** The last names the cell in a failure. */
    Optional<Double> value(String quantity, int sector, int zone, Supplier<String> cell) {
        return Optional.ofNullable(bySector.get(sector)).flatMap(own -> own.value(quantity, zone, cell));
    }

    /** Says which cells were filled and which rows were lost, once all values have been read. */
    void report(IntFunction<String> sectors) {
        tables.keySet().forEach(ZoneTable::report);
        LookupLosses losses = new LookupLosses(indexed);
        formulas.forEach((sector, own) ->
                own.forEach((quantity, formula) -> losses.add(sector, sectors.apply(sector), quantity, formula)));
        losses.report(listsZones(), problems);
    }
}
