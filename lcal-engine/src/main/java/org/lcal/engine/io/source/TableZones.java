package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.Column;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.ZoneTable;

/** Which of a published table's zones make up each of the model's, and what model.yaml says of combining them. */
final class TableZones {
    /** What a column holds, where model.yaml says so. */
    enum Kind {
        COUNT,
        RATE
    }

    /**
     * The share of one of the table's zones that lies in a zone of the model.
     *
     * @param absent whether it stands for a zone of the model that no row leads to
     */
    record Piece(String code, double share, boolean absent) {
        Piece(String code, double share) {
            this(code, share, false);
        }

        static double sum(List<Piece> pieces, ToDoubleFunction<Piece> value) {
            return pieces.stream()
                    .mapToDouble(piece -> piece.share() * value.applyAsDouble(piece))
                    .sum();
        }

        Place place(Column column, int sector) {
            return absent ? column.place() : column.place(sector, code);
        }

        String key() {
            return Codes.key(code);
        }
    }

    /** The pieces of each of the model's zones, and those that lie in none. */
    private record Division(Map<Integer, List<Piece>> byZone, List<Piece> lost) {}

    final ZoneTable table;
    final Optional<Formula> weight;

    /** Equal for tables whose codes mean the same zones: the lookup's files, each with its column of those codes. */
    final List<List<String>> zoning;

    private final Optional<ZoneLookup> lookup;
    private final Directory zones;
    private final IntPredicate isHost;
    private final Problems problems;
    private final Map<Integer, Kind> kinds = new HashMap<>();
    private final Map<List<Integer>, Division> divisions = new HashMap<>();

    TableZones(
            TableEntry entry,
            ZoneTable table,
            Optional<Formula> weight,
            Optional<ZoneLookup> lookup,
            Directory zones,
            IntPredicate isHost,
            Problems problems) {
        this.table = table;
        this.weight = weight;
        zoning = entry.lookup().stream()
                .map(step -> List.of(step.file(), step.from()))
                .toList();
        this.lookup = lookup;
        this.zones = zones;
        this.isHost = isHost;
        this.problems = problems;
        entry.counts().forEach(name -> kinds.put(table.named(name), Kind.COUNT));
        for (Reference name : entry.rates()) {
            if (kinds.put(table.named(name), Kind.RATE) == Kind.COUNT) {
                throw new BadInput(
                        name.place(), Problems.quote(name.text()) + " is under both counts and rates.", "Keep one.");
            }
        }
    }

    Optional<Kind> kind(Column column) {
        return Optional.ofNullable(kinds.get(column.index()));
    }

    /** In the order of their codes. There is at least one. */
    List<Piece> pieces(Column column, int sector, int zone) {
        List<Piece> own = List.of(new Piece(zones.label(zone).code(), 1, lookup.isPresent()));
        return lookup.isEmpty() ? own : division(column, sector).byZone().getOrDefault(zone, own);
    }

    List<Piece> lost(Column column, int sector) {
        return lookup.isEmpty() ? List.of() : division(column, sector).lost();
    }

    /**
     * Whether every zone of the model has rows, and the lost ones lie wholly elsewhere. A row that the lookup lacks may
     * have been forgotten there, unless the lookup has only changes, and other rows pass through it to the model.
     */
    boolean losesOnlyOthers(Column column, int sector) {
        ZoneLookup own = lookup.orElseThrow();
        Division division = division(column, sector);
        List<Piece> kept =
                division.byZone().values().stream().flatMap(List::stream).toList();
        Set<String> keptCodes = kept.stream().map(Piece::key).collect(Collectors.toSet());
        boolean onlyChanges = kept.stream().anyMatch(piece -> !own.lists(piece.code()));
        return IntStream.range(0, zones.size()).filter(isHost).allMatch(division.byZone()::containsKey)
                && division.lost().stream()
                        .allMatch(piece -> !keptCodes.contains(piece.key())
                                && (onlyChanges || own.lists(piece.code()))
                                && own.parts(piece.code()).stream().noneMatch(part -> zones.knows(part.zone())));
    }

    /** Fails once for a column whose rows the lookup cannot divide, where each of its cells would fail. */
    void check(Column column, int sector) {
        lookup.ifPresent(own -> division(column, sector));
    }

    private Division division(Column column, int sector) {
        return divisions.computeIfAbsent(
                List.of(column.index(), sector), key -> divide(column, sector, lookup.orElseThrow()));
    }

    private Division divide(Column column, int sector, ZoneLookup lookup) {
        Map<Boolean, List<String>> byValue =
                column.codes(sector).stream().collect(Collectors.partitioningBy(code -> column.hasValue(sector, code)));
        List<String> valued = byValue.getOrDefault(true, List.of());
        List<String> codes = new ArrayList<>(valued);
        codes.addAll(stillNeeded(byValue.getOrDefault(false, List.of()), valued, column, sector, lookup));
        Place file = column.place();
        Set<String> superseded = lookup.superseded(codes, file);
        Division division = new Division(new LinkedHashMap<>(), new ArrayList<>());
        for (String code : codes) {
            double lost = 0;
            for (ZoneLookup.Part part : superseded.contains(code) ? List.<ZoneLookup.Part>of() : lookup.parts(code)) {
                if (isHost(part, column.place(sector, code)) && (lookup.lists(code) || !zones.isShortened(code))) {
                    division.byZone()
                            .computeIfAbsent(
                                    zones.find(part.zone(), column.place(sector, code)), zone -> new ArrayList<>())
                            .add(new Piece(code, part.share()));
                } else {
                    lost += part.share();
                }
            }
            if (lost > 0) {
                division.lost().add(new Piece(code, lost));
            }
        }
        division.byZone().values().forEach(pieces -> pieces.sort(Comparator.comparing(Piece::key)));
        return division;
    }

    /** Nothing is observed in an external zone, or in one with sub-zones. */
    private boolean isHost(ZoneLookup.Part part, Place row) {
        return !part.zone().isEmpty() && zones.knows(part.zone()) && isHost.test(zones.find(part.zone(), row));
    }

    /**
     * The rows without a value that are missing values. A table over many years leaves a merged zone's rows empty before
     * the merger, and its parts' rows after it.
     */
    private List<String> stillNeeded(
            List<String> empty, List<String> valued, Column column, int sector, ZoneLookup lookup) {
        Set<String> own = valued.stream().map(Codes::key).collect(Collectors.toSet());
        Set<String> fed = new HashSet<>();
        if (!empty.isEmpty()) {
            valued.forEach(code -> lookup.parts(code).forEach(part -> fed.add(Codes.key(part.zone()))));
        }
        Map<Boolean, List<String>> byNeed = empty.stream()
                .collect(Collectors.partitioningBy(code -> !fed.contains(Codes.key(code))
                        && !lookup.parts(code).stream().allMatch(part -> own.contains(Codes.key(part.zone())))));
        List<String> passed = byNeed.getOrDefault(false, List.of());
        if (!passed.isEmpty()) {
            problems.warn(
                    column.place(sector, passed.get(0)),
                    "The column " + Problems.quote(column.heading()) + " has no value for " + Reference.quoted(passed)
                            + ", but has values for the zones that they were made of or went into. Only those count.",
                    "If the empty rows should be added to them, give their numbers.");
        }
        return byNeed.getOrDefault(true, List.of());
    }
}
