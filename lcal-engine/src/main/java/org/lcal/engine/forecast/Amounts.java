package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Vectors;

/**
 * How much of each sector a solved year has in each zone, and at what price. Zones with sub-zones hold zeros.
 *
 * @param total exogenous plus induced production
 */
public record Amounts(Grid total, Grid price) implements Serializable {
    public static Amounts of(Year year) {
        return new Amounts(
                Grid.of(year.scenario(), (n, z) -> year.scenario().zoning().isParent(z) ? 0 : year.total(n, z)),
                year.price());
    }

    /** The production of some sectors in some zones. */
    public double sum(List<Integer> sectors, List<Integer> zones) {
        return sum(sectors, zones, total::at);
    }

    /** Their mean price; NaN if there is none of them. */
    public double meanPrice(List<Integer> sectors, List<Integer> zones) {
        return sum(sectors, zones, (n, z) -> price.at(n, z) * total.at(n, z)) / sum(sectors, zones);
    }

    /** The relative change of their production since another year. */
    public double growth(Amounts before, List<Integer> sectors, List<Integer> zones) {
        return sum(sectors, zones) / before.sum(sectors, zones) - 1;
    }

    /** The relative change of what the earlier production would cost, as far as there is still any to have a price. */
    public double priceChange(Amounts before, List<Integer> sectors, List<Integer> zones) {
        Grid.Source weight = (n, z) -> total.at(n, z) > 0 ? before.total.at(n, z) : 0;
        return sum(sectors, zones, (n, z) -> price.at(n, z) * weight.at(n, z))
                        / sum(sectors, zones, (n, z) -> before.price.at(n, z) * weight.at(n, z))
                - 1;
    }

    /** The share of some sectors' production that is in another zone than in another year. */
    public double moved(Amounts before, List<Integer> sectors) {
        return Vectors.sum(
                        sectors,
                        n -> Vectors.sum(total.row(n))
                                * Arrays.stream(shift(before, n)).map(Math::abs).sum())
                / Vectors.sum(sectors, n -> 2 * Vectors.sum(total.row(n)));
    }

    /** By how much each zone's share of a sector has grown since another year. */
    public double[] shift(Amounts before, int sector) {
        return Vectors.plus(shares(sector), -1, before.shares(sector));
    }

    private double[] shares(int sector) {
        double sum = Vectors.sum(total.row(sector));
        return Vectors.scaled(total.row(sector), sum > 0 ? 1 / sum : 0);
    }

    private static double sum(List<Integer> sectors, List<Integer> zones, Grid.Source value) {
        return Vectors.sum(sectors, n -> Vectors.sum(zones, z -> value.at(n, z)));
    }
}
