package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.builders.IncrementChecks;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.model.Scenario;

/** Reads an L2E file. */
final class IncrementsReader {
    private final Scenario scenario;
    private final Problems problems;
    private final Ids sectors = Ids.sectors();
    private final Ids zones = Ids.zones();

    IncrementsReader(Scenario scenario, Problems problems) {
        this.scenario = scenario;
        this.problems = problems;
    }

    /** The sections of an L2E stand in the order of the kinds of increment. */
    static Section sectionOf(Increment.Kind kind) {
        return Section.of(TextKind.L2E).get(List.of(Increment.Kind.values()).indexOf(kind));
    }

    List<Increment> read(Document document) {
        Place base = new Place("the base year", 0);
        scenario.sectorLabels().forEach(label -> sectors.add(base, label));
        scenario.zoning().zones().forEach(label -> zones.add(base, label));
        List<Increment> increments = new ArrayList<>();
        for (Increment.Kind kind : Increment.Kind.values()) {
            Section section = sectionOf(kind);
            document.eachInFull(section, problems, row -> {
                boolean regional =
                        kind == Increment.Kind.REGIONAL || (kind == Increment.Kind.VALUE_ADDED && row.whole(1) == 0);
                Increment increment = Increment.of(
                        kind,
                        sectors.indexOf(row.place(), row.whole(0)),
                        regional ? Increment.REGION : zones.indexOf(row.place(), row.whole(1)),
                        IntStream.range(section.key.size(), section.width)
                                .mapToDouble(k -> Range.ANY.require(row.number(k), row.place(), "An increment"))
                                .toArray());
                if (kind == Increment.Kind.REGIONAL) {
                    // Of two rows for one sector, Tranus keeps the last.
                    increments.removeIf(earlier -> earlier.sector() == increment.sector());
                }
                increments.add(IncrementChecks.require(increment, scenario.zoning(), row.place()));
            });
        }
        return increments;
    }
}
