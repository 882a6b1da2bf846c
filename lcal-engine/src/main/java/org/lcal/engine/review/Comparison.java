package org.lcal.engine.review;

import java.util.List;
import java.util.Objects;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;

/** A solved later scenario beside the one before it. */
public record Comparison(BaseYear baseYear, Forecasts.Figures before, Forecasts.Figures after) {
    public Comparison(ModelResults results, Forecasts.Later later) {
        this(
                results.baseYear(),
                results.forecasts()
                        .flatMap(forecasts -> forecasts.figures(later.previous()))
                        .orElse(results.base()),
                Objects.requireNonNull(later.figures()));
    }

    /** The relative change of some sectors' production in the region. */
    public double growth(List<Integer> sectors) {
        return sum(sectors, baseYear.cellZones(), after.total()::at)
                        / sum(sectors, baseYear.cellZones(), before.total()::at)
                - 1;
    }

    /** The same in one zone. */
    public double growth(List<Integer> sectors, int zone) {
        return sum(sectors, List.of(zone), after.total()::at) / sum(sectors, List.of(zone), before.total()::at) - 1;
    }

    /** The relative change of what the earlier production would cost. */
    public double priceChange(List<Integer> sectors) {
        return priceChange(sectors, baseYear.cellZones());
    }

    public double priceChange(List<Integer> sectors, List<Integer> zones) {
        return sum(
                                sectors,
                                zones,
                                (n, z) ->
                                        after.price().at(n, z) * before.total().at(n, z))
                        / sum(
                                sectors,
                                zones,
                                (n, z) ->
                                        before.price().at(n, z) * before.total().at(n, z))
                - 1;
    }

    /** The relative change of the mean disutility of all trips. */
    public double tripChange() {
        return Trips.meanDisutility(after.trips()) / Trips.meanDisutility(before.trips()) - 1;
    }

    private static double sum(List<Integer> sectors, List<Integer> zones, Grid.Source value) {
        return Vectors.sum(sectors.stream()
                .flatMapToDouble(n -> zones.stream().mapToDouble(z -> value.at(n, z)))
                .toArray());
    }
}
