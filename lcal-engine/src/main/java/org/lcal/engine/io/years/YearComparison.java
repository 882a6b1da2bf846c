package org.lcal.engine.io.years;

import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.OtherYears;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;

/**
 * A later year beside the base year. What cannot be a real change is an error, and what is merely unlikely a warning.
 * Zones go by their index in the base year.
 */
public final class YearComparison {
    /** Why a wrong number matters even though the model is judged against rivals. */
    static final String HIDES = "An error that the model and its rivals share pulls their ratio towards 1.";

    final Scenario base;
    final Scenario later;
    final String name;
    final Place folder;
    final Problems problems;

    /** The later year's index of each zone. */
    final int[] order;

    private final Origins baseOrigins;
    private final Origins origins;

    private YearComparison(TranusProject base, TranusProject later, String name, Place folder, Problems problems) {
        this.base = base.scenario();
        this.later = later.scenario();
        this.name = name;
        this.folder = folder;
        this.problems = problems;
        baseOrigins = base.origins();
        origins = later.origins();
        order = OtherYears.order(this.later.zoning().zones(), this.base.zoning().zones());
    }

    /**
     * Notes every difference. The data are compared only once zones and sectors match.
     *
     * @param name as in "second year"
     */
    public static void check(TranusProject base, TranusProject later, String name, Place folder, Problems problems) {
        int before = problems.errorCount();
        YearComparison years = new YearComparison(base, later, name, folder, problems);
        new LabelChanges(years).check();
        if (problems.errorCount() == before) {
            new UnitChanges(years).check();
            new ZoneChanges(years).check();
        }
    }

    Cell laterCell(int sector, int zone) {
        return later.cell(sector, order[zone]);
    }

    /** Whether the base year has a row for the cell and the later year has none. */
    boolean lostRow(int sector, int zone) {
        return baseOrigins.hasObservation(sector, zone) && !origins.hasObservation(sector, order[zone]);
    }

    /** The later year's row for a cell, or its file. */
    Place place(int sector, int zone) {
        return origins.place(Origins.Input.OBSERVATIONS, sector, order[zone]);
    }

    /** The later year's file of a sector's observations. */
    Place place(int sector) {
        return origins.place(Origins.Input.OBSERVATIONS, sector, Origins.ANY).at(0);
    }

    /** Where the later year defines a sector, by its index there. */
    Place definition(int sector) {
        return origins.place(Origins.Input.LOCATION, sector, Origins.ANY);
    }

    /** For messages: "zone 6 'Marsh'", "zones 1, 2". */
    String zones(IntStream zones) {
        return named(
                "zone", zones.mapToObj(z -> base.zoning().label(z).toString()).toList());
    }

    String sectors(IntStream sectors) {
        return named(
                "sector",
                sectors.mapToObj(n -> base.sector(n).label().toString()).toList());
    }

    private static String named(String kind, List<String> items) {
        return kind + (items.size() == 1 ? " " : "s ") + Problems.listed(items);
    }
}
