package org.lcal.engine.report.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.review.Band;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.Laws;
import org.lcal.engine.solver.Targets;

/** The CSV tables of the forecast goal. */
public final class ForecastTables {
    private ForecastTables() {}

    /**
     * The text of forecast/CODE.csv. Production is the induced one, with its 95% band if it has one. A variant also has the
     * total and the price of its reference, and the band of its difference from that total.
     */
    public static String scenario(Comparison change) {
        BaseYear baseYear = change.baseYear();
        Forecasts.Figures figures = change.after();
        Grid reference = change.before().total();
        Band band = figures.band();
        Map<String, Grid.Source> columns = new LinkedHashMap<>();
        columns.put("production", figures.induced()::at);
        columns.put("price", figures.price()::at);
        columns.put("total", figures.total()::at);
        if (band != null) {
            columns.put(
                    "low",
                    (n, z) -> Band.low(
                            figures.induced().at(n, z), band.production().at(n, z)));
            columns.put(
                    "high",
                    (n, z) -> Band.high(
                            figures.induced().at(n, z), band.production().at(n, z)));
            columns.put(
                    "too_wide",
                    (n, z) -> Band.isTooWide(
                                    band.production().at(n, z),
                                    figures.induced().at(n, z))
                            ? 1
                            : 0);
        }
        if (change.later().isVariant()) {
            columns.put("reference_total", reference::at);
            columns.put("reference_price", change.before().price()::at);
            columns.put("difference", (n, z) -> figures.total().at(n, z) - reference.at(n, z));
        }
        if (band != null && change.later().isVariant()) {
            Grid.Source width = (n, z) -> reference.at(n, z) > 0
                    ? band.growth().at(n, z) * reference.at(n, z)
                    : band.production().at(n, z);
            columns.put(
                    "difference_low",
                    (n, z) -> Band.low(figures.total().at(n, z), width.at(n, z)) - reference.at(n, z));
            columns.put(
                    "difference_high",
                    (n, z) -> Band.high(figures.total().at(n, z), width.at(n, z)) - reference.at(n, z));
        }
        Set<Integer> zones = Set.copyOf(baseYear.cellZones());
        return DataFiles.cells(
                String.join(",", columns.keySet()),
                baseYear.sectors(),
                baseYear.zones(),
                (n, z) -> zones.contains(z),
                List.copyOf(columns.values()));
    }

    /** The text of forecast/realism.csv. A sector or a zone is left empty where a test is of all. */
    public static String realism(BaseYear baseYear, Laws laws) {
        StringBuilder csv = new StringBuilder("test,sector,zone,value,holds,law,scenario\n");
        Map<Measurement.Test, String> names =
                Arrays.stream(Measurement.Test.values()).collect(Collectors.toMap(test -> test, Value::nameOf));
        for (Measurement each : laws.realism().measurements()) {
            csv.append(String.join(
                            ",",
                            names.get(each.test()),
                            each.sector() == Measurement.ALL
                                    ? ""
                                    : Integer.toString(baseYear.sectors()
                                            .get(each.sector())
                                            .id()),
                            each.zone() == Measurement.ALL
                                    ? ""
                                    : baseYear.zones().get(each.zone()).code(),
                            Double.isNaN(each.value()) ? "" : Numbers.exact(each.value()),
                            Boolean.toString(laws.tolerances().holds(each)),
                            Integer.toString(each.test().law()),
                            each.scenario()))
                    .append('\n');
        }
        return csv.toString();
    }

    /** The text of forecast/hindcast.csv. The prediction is scaled to the observed regional total. */
    public static String hindcast(BaseYear baseYear, Hindcast test) {
        Set<Integer> zones = Set.copyOf(baseYear.cellZones());
        return scored(baseYear, test, (n, z) -> zones.contains(z));
    }

    /** The same for the cells that have a rent in both years. */
    public static String rents(BaseYear baseYear, RentHindcast rents) {
        return scored(
                baseYear, rents.scores(), (n, z) -> rents.scores().observed().at(n, z) > 0);
    }

    private static String scored(BaseYear baseYear, Hindcast test, Targets.Selection cells) {
        return DataFiles.cells(
                "base,observed,predicted,unscaled",
                baseYear.sectors(),
                baseYear.zones(),
                (n, z) -> test.sectors().contains(n) && cells.contains(n, z),
                List.of(
                        test.by(Hindcast.Predictor.NOTHING_CHANGES)::at,
                        test.observed()::at,
                        test.by(Hindcast.Predictor.MODEL)::at,
                        test.raw()::at));
    }
}
