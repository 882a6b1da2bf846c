package org.lcal.engine.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * The ranges that settings give for one sector. Those left out default to ranges around the scenario's own values.
 *
 * @param attractions by the index of the attracting sector
 */
public record Ranges(Optional<Interval> dispersion, Optional<Interval> priceScale, Map<Integer, Interval> attractions) {
    private static final double LEEWAY = 4;

    /**
     * The sector's β, then a weight for each other sector that has observations, then λ. A weight may grow until it
     * attracts as much as all present ones together, so that jobs and square metres get ranges of like effect.
     */
    List<TunedParameter> parameters(Scenario scenario, int sector) {
        double[] totals = Vectors.of(
                scenario.sectorCount(),
                n -> Vectors.sum(
                        scenario.zoning().onHosts(z -> scenario.cell(n, z).total())));
        double attraction = 0;
        for (Attraction row : scenario.structure().attractions()) {
            attraction += row.sector() == sector ? Math.abs(row.first()) * totals[row.attracting()] : 0;
        }
        Sector.Level level = scenario.sector(sector).first();
        List<TunedParameter> parameters = new ArrayList<>(List.of(new TunedParameter(
                TunedParameter.Kind.DISPERSION, sector, -1, dispersion.orElse(around(level.dispersion())))));
        for (int n = 0; n < totals.length; n++) {
            if (n != sector && totals[n] > 0 && (attraction > 0 || attractions.containsKey(n))) {
                double given = new TunedParameter(TunedParameter.Kind.ATTRACTOR_WEIGHT, sector, n, around(1))
                        .valueIn(scenario.structure());
                Interval range = new Interval(0, Numbers.cut(Math.max(2 * given, attraction / totals[n]), 2));
                parameters.add(new TunedParameter(
                        TunedParameter.Kind.ATTRACTOR_WEIGHT, sector, n, attractions.getOrDefault(n, range)));
            }
        }
        parameters.add(new TunedParameter(
                TunedParameter.Kind.PRICE_SCALE, sector, -1, priceScale.orElse(around(level.priceScale()))));
        return parameters;
    }

    private static Interval around(double value) {
        return new Interval(value / LEEWAY, value * LEEWAY);
    }
}
