package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.ZoneNames;

/** Tells a table's zones from the totals and notes that offices put among them, by the table alone. */
final class Surroundings {
    /** Offices round and blur each figure by itself, so a total misses the sum by up to this share. */
    static final double BLUR = 0.005;

    /** With fewer zones than this, one that looks like the others may well be their sum by chance. */
    private static final int MANY = 5;

    /** Words such as ALL and SUM are also codes of places. */
    private static final int LONGEST_CODE_WORD = 3;

    /** What starts a row of units, which can look like marks, as m and No do. */
    private static final Pattern UNITS =
            Pattern.compile("(?iu)units?|unit\u00E9s?|measure|einheit|eenheid|unidad|yksikk\u00F6|code");

    private final List<Area> areas;
    private final Predicate<String> isMark;
    private final String usual;
    private final boolean named;

    private Surroundings(List<Area> areas, Predicate<String> isMark) {
        this.areas = areas;
        this.isMark = isMark;
        List<ZoneCell> cells = areas.stream()
                .filter(Area::hasFigures)
                .map(area -> ZoneCell.of(area.text))
                .toList();
        usual = Figures.usual(cells.stream().map(cell -> Figures.shape(cell.code())));
        named = cells.stream().anyMatch(cell -> !cell.name().isEmpty());
    }

    /** Sets the kind of each area. */
    static void sort(List<Area> areas, Predicate<String> isMark) {
        Surroundings table = new Surroundings(areas, isMark);
        table.findNotes();
        table.findTotals();
    }

    private boolean isOdd(Area area) {
        return !Figures.shape(ZoneCell.of(area.text).code()).equals(usual);
    }

    private void findNotes() {
        Set<String> codes = new HashSet<>();
        int last = -1;
        for (int k = 0; k < areas.size(); k++) {
            if (areas.get(k).hasFigures() && !isOdd(areas.get(k))) {
                codes.add(Codes.key(ZoneCell.of(areas.get(k).text).code()));
                last = k;
            }
        }
        boolean belowGap = false;
        for (int k = 0; k < areas.size() && last >= 0; k++) {
            Area area = areas.get(k);
            ZoneCell cell = ZoneCell.of(area.text);
            belowGap |= k > last && area.apart;
            boolean noCode = !Codes.isUsable(cell.code()) || cell.code().endsWith(":");
            boolean note;
            if (area.hasFigures()) {
                // As in "Updated:,2024-05-01".
                note = k > last
                        && noCode
                        && !isCalledTotal(area)
                        && (belowGap || area.text.contains(":"))
                        && !area.cells.values().stream()
                                .allMatch(text -> area.cells.size() > 1 && Figures.isFigure(text));
            } else if (area.cells.values().stream().anyMatch(isMark)) {
                note = noCode
                        || (isOdd(area) && (belowGap || UNITS.matcher(area.text).matches()));
            } else {
                note = noCode
                        || belowGap
                        || isOdd(area)
                        || codes.contains(Codes.key(cell.code()))
                        || (!named && !cell.name().isEmpty());
            }
            if (note) {
                area.kind = Area.Kind.NOTE;
            }
        }
    }

    /** A total is called so, or is the sum of all zones, or of those between it and the next total. */
    private void findTotals() {
        List<Area> rows = areas.stream()
                .filter(area -> area.kind == Area.Kind.ZONE && area.hasFigures())
                .toList();
        List<Sums> blocks = new ArrayList<>(List.of(new Sums()));
        List<Area> candidates = new ArrayList<>();
        Sums all = new Sums();
        for (Area area : rows) {
            if (isOdd(area) || isCalledTotal(area)) {
                candidates.add(area);
                blocks.add(new Sums());
            } else {
                blocks.get(blocks.size() - 1).add(area);
                all.add(area);
            }
        }
        for (int k = 0; k < candidates.size(); k++) {
            Area area = candidates.get(k);
            boolean called = isCalledTotal(area);
            area.adds = List.of(all, blocks.get(k), blocks.get(k + 1)).stream()
                    .anyMatch(sums ->
                            (called || area.text.isEmpty()) ? sums.columnsAddingTo(area) > 0 : sums.prove(area, 1));
            if (area.adds || (called && (isOdd(area) || area.text.length() > LONGEST_CODE_WORD))) {
                area.kind = Area.Kind.TOTAL;
            }
        }
        List<Area> zones =
                rows.stream().filter(area -> area.kind == Area.Kind.ZONE).toList();
        for (Area end : zones.size() > MANY ? List.of(zones.get(0), zones.get(zones.size() - 1)) : List.<Area>of()) {
            Sums others = new Sums();
            zones.stream()
                    .filter(area -> area != end && area.kind == Area.Kind.ZONE)
                    .forEach(others::add);
            if (others.prove(end, 2)) {
                end.adds = true;
                end.kind = Area.Kind.TOTAL;
            }
        }
    }

    static boolean isCalledTotal(Area area) {
        return ZoneNames.isCalledTotal(area.text)
                || ZoneNames.isWordForTotal(ZoneCell.of(area.text).name());
    }

    /** The figures of some zones, column by column. */
    private static final class Sums {
        private final Map<List<?>, DoubleSummaryStatistics> columns = new HashMap<>();
        private int zones;

        void add(Area area) {
            zones++;
            area.cells.forEach((column, cell) -> {
                double value = Figures.roughly(cell);
                if (!Double.isNaN(value)) {
                    columns.computeIfAbsent(column, key -> new DoubleSummaryStatistics())
                            .accept(value);
                }
            });
        }

        /** A sum that is no more than its largest part shows nothing. */
        long columnsAddingTo(Area area) {
            return count(
                    area, (sums, value) -> value > sums.getMax() && Math.abs(value - sums.getSum()) <= BLUR * value);
        }

        /** Whether each figure of an area is a sum or could be a mean, and enough are sums to rule out chance. */
        boolean prove(Area area, int leastAmongMany) {
            long sums = columnsAddingTo(area);
            long means = count(area, (own, value) -> value >= own.getMin() && value <= own.getMax());
            return sums >= (zones >= MANY ? leastAmongMany : leastAmongMany + 1)
                    && sums + means == count(area, (own, value) -> !Double.isNaN(value));
        }

        private long count(Area area, BiPredicate<DoubleSummaryStatistics, Double> test) {
            return area.cells.entrySet().stream()
                    .filter(cell -> {
                        DoubleSummaryStatistics sums = columns.get(cell.getKey());
                        return sums != null && test.test(sums, Figures.roughly(cell.getValue()));
                    })
                    .count();
        }
    }
}
