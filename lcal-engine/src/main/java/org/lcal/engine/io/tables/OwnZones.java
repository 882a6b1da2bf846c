package org.lcal.engine.io.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** The zones of a table that gives a model its zones, where no list tells them from other areas. */
final class OwnZones {
    private static final String REMEDY =
            "List the model's zones in zones.csv, or select them with the key where, to leave no doubt.";

    private final TableRows rows;
    private final List<Area> areas;
    private final Problems problems;

    OwnZones(TableRows rows, List<Area> areas, Problems problems) {
        this.rows = rows;
        this.areas = areas;
        this.problems = problems;
    }

    private List<Area> zones() {
        return areas.stream().filter(area -> area.kind == Area.Kind.ZONE).toList();
    }

    /** The test says which codes the table's lookup has. */
    List<ZoneTable.Zone> read(Predicate<String> isListed) {
        List<String> texts = zones().stream().map(area -> area.text).toList();
        Affix word = Affix.sharedWord(texts);
        Affix affix =
                texts.stream().anyMatch(text -> isListed.test(cell(word, text).code()))
                        ? word
                        : Affix.of(texts, isListed).orElse(word);
        leaveOutTotals(area -> isListed.test(cell(affix, area.text).code()));
        Map<String, ZoneTable.Zone> byCode = new LinkedHashMap<>();
        for (Area area : zones()) {
            ZoneCell cell = cell(affix, area.text);
            String name = rows.nameColumn.isPresent() ? area.first().cell(rows.nameColumn.getAsInt()) : cell.name();
            byCode.putIfAbsent(
                    Codes.key(cell.code()),
                    new ZoneTable.Zone(area.place(), cell.code(), SpreadsheetText.unguard(name)));
        }
        byCode.values().stream()
                .filter(zone -> Codes.isRespelt(zone.code()))
                .findFirst()
                .ifPresent(zone -> problems.tell(
                        zone.place(),
                        "Codes such as " + Problems.quote(zone.code()) + " are read as whole numbers, so outputs have "
                                + Problems.quote(Codes.key(zone.code())) + ". Other files may have either spelling."));
        return List.copyOf(byCode.values());
    }

    private static ZoneCell cell(Affix affix, String text) {
        return ZoneCell.of(affix.strip(text));
    }

    /** A row that a lookup lists is meant to count. */
    private void leaveOutTotals(Predicate<Area> isListed) {
        Subtotals subtotals =
                Subtotals.of(zones().stream().filter(Area::hasFigures).toList());
        for (Area area : subtotals.sure()) {
            if (!isListed.test(area)) {
                area.kind = Area.Kind.TOTAL;
                area.adds = true;
            }
        }
        warn(
                areas.stream()
                        .filter(area -> area.kind == Area.Kind.TOTAL
                                && !area.text.isEmpty()
                                && !Surroundings.isCalledTotal(area))
                        .toList(),
                " is taken for a total and not a zone, since its figures are the sums of other rows.",
                " are taken for totals and not zones, since their figures are the sums of other rows.");
        warn(
                subtotals.likely().stream()
                        .filter(area -> area.kind == Area.Kind.ZONE)
                        .toList(),
                " is read as a zone but may be a total, since its figures are about the sums of the rows next to it.",
                " are read as zones but may be totals, since their figures are about the sums of the rows next to them.");
    }

    private void warn(List<Area> found, String ofOne, String ofSeveral) {
        if (!found.isEmpty()) {
            problems.suspect(new Problem(
                    found.get(0).place(),
                    Reference.quoted(found.stream().map(area -> area.text).toList())
                            + (found.size() == 1 ? ofOne : ofSeveral),
                    REMEDY));
        }
    }
}
