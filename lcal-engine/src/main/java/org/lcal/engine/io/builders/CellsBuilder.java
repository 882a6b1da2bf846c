package org.lcal.engine.io.builders;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;

/** Checks observations, trade and restrictions as they are read. Sectors and zones go by index. */
public final class CellsBuilder {
    private final Problems problems;
    private final Ids sectors;
    private final Ids zones;
    private final Zoning zoning;
    private final Cell[][] cells;
    private final Origins origins;

    public CellsBuilder(Problems problems, Ids sectors, Ids zones, Zoning zoning, Origins origins) {
        this.problems = problems;
        this.origins = origins;
        this.sectors = sectors;
        this.zones = zones;
        this.zoning = zoning;
        cells = new Cell[sectors.size()][zones.size()];
        for (Cell[] row : cells) {
            Arrays.setAll(row, z -> zoning.isExternal(z) ? Cell.NO_TRADE : Cell.EMPTY);
        }
    }

    /** Takes all but the bounds from the given cell. */
    public void observe(Place place, int sector, int zone, Cell given) {
        claim(Origins.Input.OBSERVATIONS, place, sector, zone);
        require(Range.NOT_NEGATIVE, given.exogenousProduction(), "exogenous production", place, sector, zone);
        require(Range.NOT_NEGATIVE, given.observed(), "induced production", place, sector, zone);
        require(Range.NOT_NEGATIVE, given.exogenousDemand(), "exogenous demand", place, sector, zone);
        require(Range.NOT_NEGATIVE, given.startPrice(), "price", place, sector, zone);
        require(Range.ANY, given.valueAdded(), "value added", place, sector, zone);
        require(Range.NOT_NEGATIVE, given.weight(), "attractor weight", place, sector, zone);
        cells[sector][zone] = given.withBounds(cells[sector][zone].minimum(), cells[sector][zone].maximum());
    }

    public void export(Place place, int sector, int zone, double amount) {
        claim(Origins.Input.EXPORTS, place, sector, zone);
        require(Range.NOT_NEGATIVE, amount, "amount of exports", place, sector, zone);
        cells[sector][zone] = cells[sector][zone].withExogenousDemand(amount);
    }

    public void importing(Place place, int sector, int zone, double least, double most, double price, double weight) {
        claim(Origins.Input.IMPORTS, place, sector, zone);
        require(Range.NOT_NEGATIVE, price, "price of imports", place, sector, zone);
        require(Range.NOT_NEGATIVE, weight, "attractor weight", place, sector, zone);
        if (least > 0 && weight == 0) {
            throw new BadInput(
                    place,
                    "Imports of " + describe(sector, zone)
                            + " have a minimum but an attractor weight of 0, so there are none.",
                    "Give a positive weight, such as 1.");
        }
        cells[sector][zone] = cells[sector][zone].withPrices(0, price).withWeight(weight);
        bound(place, sector, zone, least, most);
    }

    public void restrict(Place place, int sector, int zone, double least, double most) {
        claim(Origins.Input.RESTRICTIONS, place, sector, zone);
        bound(place, sector, zone, least, most);
    }

    private void bound(Place place, int sector, int zone, double least, double most) {
        require(Range.NOT_NEGATIVE, least, "minimum", place, sector, zone);
        require(Range.NOT_NEGATIVE, most, "maximum", place, sector, zone);
        if (least > most) {
            requireOrdered(place, "production of " + describe(sector, zone), least, most);
        }
        cells[sector][zone] = cells[sector][zone].withBounds(least, most);
    }

    static void requireOrdered(Place place, String what, double least, double most) {
        if (least > most) {
            throw new BadInput(
                    place,
                    "The minimum " + what + ", " + Numbers.amount(least) + ", is above its maximum, "
                            + Numbers.amount(most) + ".",
                    "Lower the minimum or raise the maximum.");
        }
    }

    private void require(Range range, double value, String what, Place place, int sector, int zone) {
        if (!range.contains(value)) {
            range.require(value, place, "The " + what + " of " + describe(sector, zone));
        }
    }

    private void claim(Origins.Input kind, Place place, int sector, int zone) {
        boolean trade = kind == Origins.Input.EXPORTS || kind == Origins.Input.IMPORTS;
        if (trade != zoning.isExternal(zone)) {
            throw new BadInput(
                    place,
                    "There can be no " + name(kind) + " in " + (trade ? "internal " : "external ")
                            + zones.describe(zone) + ".",
                    trade ? "Name an external zone." : "Give exports or imports for it instead.");
        }
        origins.put(kind, sector, zone, place).ifPresent(earlier -> {
            throw new BadInput(
                    place,
                    "There are already " + name(kind) + " of " + describe(sector, zone) + " at " + earlier + ".",
                    "Keep only one of the two rows.");
        });
    }

    private static String name(Origins.Input kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** Whether activity can be observed in the zone. */
    public boolean isHost(int zone) {
        return zoning.isHost(zone);
    }

    public String describe(int sector, int zone) {
        return sectors.describe(sector) + " in " + zones.describe(zone);
    }

    /** The scenario without costs, after the checks that need all of it. */
    public Scenario build(Structure structure) {
        Scenario scenario = new Scenario(zoning, structure, (n, z) -> cells[n][z], Map.of());
        for (int sector = 0; sector < cells.length; sector++) {
            int n = sector;
            if (!scenario.isTransportable(n)) {
                first(
                        Origins.Input.IMPORTS,
                        n,
                        z -> cells[n][z].maximum() > 0,
                        (place, z) -> problems.error(
                                place,
                                "There are imports of " + describe(n, z) + ", but the sector is not transportable.",
                                "Remove the row, or give the sector a dispersion."));
                first(
                        Origins.Input.EXPORTS,
                        n,
                        z -> cells[n][z].exogenousDemand() > 0,
                        (place, z) -> problems.warn(
                                place,
                                "Exports of " + describe(n, z)
                                        + " have no effect, since the sector is not transportable.",
                                "Remove the row, or give the sector a dispersion."));
            }
            if (scenario.isLocal(n) && structure.demands().stream().noneMatch(curve -> curve.consumer() == n)) {
                // A negative rent has a warning of its own.
                IntPredicate differs = z -> zoning.isHost(z)
                        && cells[n][z].valueAdded() >= 0
                        && cells[n][z].weight() > 0
                        && cells[n][z].startPrice() != cells[n][z].valueAdded();
                first(
                        Origins.Input.OBSERVATIONS,
                        n,
                        differs,
                        (place, z) -> problems.warn(
                                place,
                                "The price of " + describe(n, z) + " is " + Numbers.amount(cells[n][z].startPrice())
                                        + " but its value added is " + Numbers.amount(cells[n][z].valueAdded())
                                        + " (zones like this: "
                                        + IntStream.range(0, zones.size())
                                                .filter(differs)
                                                .count()
                                        + "). A good without inputs is priced by its value added alone.",
                                "Put the rent in both columns."));
            }
            first(
                    Origins.Input.OBSERVATIONS,
                    n,
                    z -> disagreesWithSubZones(n, z),
                    (place, z) -> problems.warn(
                            place,
                            "The production of " + describe(n, z)
                                    + " is not the sum of its sub-zones', which replaces it.",
                            "Give production in the sub-zones only."));
        }
        return scenario;
    }

    private boolean disagreesWithSubZones(int sector, int zone) {
        double own = cells[sector][zone].total();
        for (Zoning.Nest nest : zoning.nests()) {
            if (nest.parent() == zone && own > 0) {
                double sum = IntStream.range(nest.from(), nest.to())
                        .mapToDouble(z -> cells[sector][z].total())
                        .sum();
                return Math.abs(sum - own) > 0.01 * own;
            }
        }
        return false;
    }

    /** Reports the first of a sector's rows that meets a condition. */
    private void first(Origins.Input kind, int sector, IntPredicate condition, BiConsumer<Place, Integer> report) {
        for (int z = 0; z < zones.size(); z++) {
            Place place = origins.row(kind, sector, z).orElse(null);
            if (place != null && condition.test(z)) {
                report.accept(place, z);
                return;
            }
        }
    }
}
