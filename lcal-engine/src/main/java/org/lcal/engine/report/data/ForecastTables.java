package org.lcal.engine.report.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.model.Grid;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;

/** The CSV tables of the forecast goal. */
public final class ForecastTables {
    private ForecastTables() {}

    /** The text of forecast/CODE.csv. Production is the induced one, with its 95% band if it has one. */
    public static String scenario(BaseYear baseYear, Forecasts.Figures figures) {
        Set<Integer> zones = Set.copyOf(baseYear.cellZones());
        List<Grid.Source> columns =
                new ArrayList<>(List.of(figures.induced()::at, figures.price()::at, figures.total()::at));
        Grid band = figures.band();
        if (band != null) {
            columns.add((n, z) -> Math.max(0, figures.induced().at(n, z) - band.at(n, z)));
            columns.add((n, z) -> figures.induced().at(n, z) + band.at(n, z));
        }
        return DataFiles.cells(
                "production,price,total" + (band == null ? "" : ",low,high"),
                baseYear.sectors(),
                baseYear.zones(),
                (n, z) -> zones.contains(z),
                columns);
    }

    /** The text of forecast/hindcast.csv. The prediction is scaled to the observed regional total. */
    public static String hindcast(BaseYear baseYear, Hindcast test) {
        Set<Integer> zones = Set.copyOf(baseYear.cellZones());
        return DataFiles.cells(
                "base,observed,predicted,unscaled",
                baseYear.sectors(),
                baseYear.zones(),
                (n, z) -> test.sectors().contains(n) && zones.contains(z),
                List.of(
                        test.by(Hindcast.Predictor.NOTHING_CHANGES)::at,
                        test.observed()::at,
                        test.by(Hindcast.Predictor.MODEL)::at,
                        test.raw()::at));
    }
}
