package org.lcal.engine.io.builders;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;

/** Where each value of a scenario stands in the modeller's files. */
public final class Origins {
    /** Stands for every sector, zone or good. */
    public static final int ANY = -1;

    private final Format format;
    private final Map<Input, Place> files = new EnumMap<>(Input.class);
    private final Map<Input, @Nullable Place[][]> rows = new EnumMap<>(Input.class);
    private final Map<Parameter, Place> leftOut = new LinkedHashMap<>();
    private final Set<String> assumptions = new LinkedHashSet<>();
    private final Set<Path> sharedFiles = new LinkedHashSet<>();
    private @Nullable Outlines outlines;

    /**
     * The outlines that costs were derived from.
     *
     * @param file as seen from the project's folder
     * @param property the one that holds the zones' ids, if the model names it
     */
    public record Outlines(String file, @Nullable String property) implements Serializable {}

    /** The two ways to keep a scenario. */
    public enum Format {
        TRANUS,
        MODEL
    }

    /**
     * The kinds of value that a modeller gives. The first four go by sector and zone, the others by sector and good.
     */
    public enum Input {
        OBSERVATIONS,
        EXPORTS,
        IMPORTS,
        RESTRICTIONS,
        LOCATION,
        DEMAND,
        SUBSTITUTES,
        ATTRACTORS;

        public boolean isByZone() {
            return compareTo(RESTRICTIONS) <= 0;
        }
    }

    public Origins(Format format) {
        this.format = format;
    }

    public Format format() {
        return format;
    }

    /** Notes the file that holds, or would hold, some kinds of value. */
    public void file(Place file, Input... inputs) {
        for (Input input : inputs) {
            files.put(input, file);
        }
    }

    public synchronized void assume(String sentences) {
        assumptions.add(sentences);
    }

    /** What was assumed to derive transport costs; nothing if all are given. */
    public synchronized List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    public synchronized void noteOutlines(Outlines used) {
        outlines = outlines == null ? used : outlines;
    }

    /** The first that were used. */
    public synchronized Optional<Outlines> outlines() {
        return Optional.ofNullable(outlines);
    }

    public synchronized void noteShared(Path file) {
        sharedFiles.add(file);
    }

    /** The files that were read from outside the model's folder. */
    public synchronized List<Path> sharedFiles() {
        return List.copyOf(sharedFiles);
    }

    /** The parameters that the model leaves to estimation, each with the place where it would stand. */
    public Map<Parameter, Place> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    void leaveOut(Parameter parameter, Place place) {
        leftOut.put(parameter, place);
    }

    /** Notes a row, and returns the one that was there already. */
    Optional<Place> put(Input input, int sector, int other, Place place) {
        @Nullable Place[][] table = rows.computeIfAbsent(input, key -> new Place[Ids.MAX_SECTORS][0]);
        if (other >= table[sector].length) {
            table[sector] = Arrays.copyOf(table[sector], 2 * other + 1);
        }
        Optional<Place> earlier = row(input, sector, other);
        table[sector][other] = earlier.orElse(place);
        return earlier;
    }

    Optional<Place> row(Input input, int sector, int other) {
        @Nullable Place[][] table = rows.get(input);
        return table == null || other >= table[sector].length
                ? Optional.empty()
                : Optional.ofNullable(table[sector][other]);
    }

    /**
     * The row of a value or, where it has none, its file. With {@link #ANY}, it is the first of the rows that match.
     *
     * @param other the zone, or the good that the sector consumes or is attracted to
     */
    public Place place(Input input, int sector, int other) {
        @Nullable Place[][] table = rows.getOrDefault(input, new Place[0][]);
        return IntStream.range(0, table.length)
                .filter(n -> sector == ANY ? other != ANY : n == sector)
                .boxed()
                .flatMap(n -> (other == ANY ? IntStream.range(0, table[n].length) : IntStream.of(other))
                        .boxed()
                        .flatMap(k -> row(input, n, k).stream()))
                .min(Comparator.comparingInt(Place::line))
                .orElseGet(() -> Objects.requireNonNull(files.get(input)));
    }

    /** Whether a cell's observations have a row of their own, and were not filled in. */
    public boolean hasObservation(int sector, int zone) {
        return row(Input.OBSERVATIONS, sector, zone)
                .filter(place -> place.line() > 0)
                .isPresent();
    }

    /** Whether the observations of each sector are listed in the order of the zones. */
    public boolean followsZoneOrder(Scenario scenario) {
        return IntStream.range(0, scenario.sectorCount()).allMatch(n -> {
            List<Integer> lines = IntStream.range(0, scenario.zoneCount())
                    .boxed()
                    .flatMap(z -> row(Input.OBSERVATIONS, n, z).stream())
                    .map(place -> place.line())
                    .toList();
            return lines.equals(lines.stream().sorted().toList());
        });
    }
}
