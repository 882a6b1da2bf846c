package org.lcal.engine.io.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Directory;

/**
 * The known code or name in each of a table's zone cells. The first way to read them under which any is known serves
 * for the whole table: as they stand, as short for the model's codes, or without a prefix or suffix.
 *
 * @param dropped what the cells were read without
 */
record ZoneMatch(Map<Area, String> codes, Optional<Affix> dropped) {
    /** The test says which further codes are known, as those of a lookup are. */
    static ZoneMatch of(List<Area> areas, Directory zones, Predicate<String> isListed) {
        Predicate<String> inFull = code -> isListed.test(code) || (zones.knows(code) && !zones.isShortened(code));
        for (Predicate<String> known : List.of(inFull, zones::knows)) {
            Map<Area, String> codes = read(areas, Affix.NONE, known);
            if (codes.keySet().stream().anyMatch(area -> area.kind != Area.Kind.NOTE)) {
                return new ZoneMatch(codes, Optional.empty());
            }
        }
        Optional<Affix> affix = Affix.of(
                areas.stream()
                        .filter(area -> area.kind == Area.Kind.ZONE)
                        .map(area -> area.text)
                        .toList(),
                code -> isListed.test(code) || zones.withCode(code).isPresent());
        return new ZoneMatch(affix.map(own -> read(areas, own, inFull)).orElse(Map.of()), affix);
    }

    private static Map<Area, String> read(List<Area> areas, Affix affix, Predicate<String> known) {
        Map<Area, String> codes = new LinkedHashMap<>();
        for (Area area : areas) {
            String text = affix.strip(area.text);
            Stream.concat(Stream.of(text), ZoneCell.readings(text).stream().map(ZoneCell::code))
                    .filter(code -> !code.isEmpty() && known.test(code))
                    .findFirst()
                    .ifPresent(code -> codes.put(area, code));
        }
        return codes;
    }
}
