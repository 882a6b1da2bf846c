package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.io.settings.GateSettings.Limits;
import org.lcal.engine.io.settings.GateSettings.Measure;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/** The figures of whole sectors on which the gate can set limits. */
record SectorFigures(ModelResults results, Optional<Lock> baseline) {
    /** One sector's value. The text starts the sentence that gives it. */
    record Figure(double value, String text) {}

    /** Why no sector has the figure. */
    String lacking(Measure measure) {
        return switch (measure) {
            case MAX_FORECAST_CHANGE ->
                results.forecasts().map(Forecasts::solved).orElse(List.of()).isEmpty()
                        ? "this build has no forecast of a later scenario"
                        : "the baseline and this build have no forecast in common for it; run mvn lcal:accept";
            case MAX_TRIP_COST_ERROR -> "it has no observed flows or mean disutility; see estimate.location";
            default -> "it has no observed production";
        };
    }

    Optional<Figure> of(Measure measure, int n, Limits limits) {
        String sector = "sector " + results.baseYear().sectors().get(n);
        return switch (measure) {
            case MAX_FORECAST_CHANGE -> forecastChange(n, limits);
            case MAX_TRIP_COST_ERROR ->
                Trips.meanDisutility(results.trips(), n)
                        .flatMap(mean -> Optional.ofNullable(
                                        results.observedTrips().get(n))
                                .map(observed -> new Figure(
                                        Math.abs(mean / observed - 1),
                                        "The mean trip of " + sector + " has a disutility of "
                                                + Numbers.rounded(mean, 4) + " against "
                                                + Numbers.rounded(observed, 4) + " observed. The error")));
            default ->
                Optional.of(new Figure(
                                results.explained().misfit(List.of(n)),
                                "The misfit of " + sector + " with all shadow prices at 0"))
                        .filter(figure ->
                                Vectors.sum(results.explained().observed().row(n)) > 0);
        };
    }

    /** A change within the rounding of the lock is none. */
    private Optional<Figure> forecastChange(int n, Limits limits) {
        BaseYear baseYear = results.baseYear();
        Label sector = baseYear.sectors().get(n);
        List<Figure> changes = new ArrayList<>();
        for (Forecasts.Later later :
                results.forecasts().map(Forecasts::scenarios).orElse(List.of())) {
            Forecasts.Figures figures = later.figures();
            if (figures == null
                    || baseline.filter(lock -> lock.hasForecast(later.code())).isEmpty()) {
                continue;
            }
            for (int z : baseYear.cellZones()) {
                double before = baseline.get()
                        .forecast(later.code(), sector, baseYear.zones().get(z), Lock.Measure.PRODUCTION);
                double now = figures.total().at(n, z);
                if (Math.max(before, now) > 0
                        && Math.max(before, now) >= limits.minSize().orElse(0.0)) {
                    changes.add(new Figure(
                            LockMaker.keeps(before, now) ? 0 : Math.abs(now / before - 1),
                            "The forecast of sector " + sector + " in zone "
                                    + baseYear.zones().get(z) + " for " + later.title() + " has gone from "
                                    + Numbers.rounded(before, 4) + " to " + Numbers.rounded(now, 4)
                                    + " since the baseline. The change"));
                }
            }
        }
        return changes.stream().max(Comparator.comparingDouble(Figure::value));
    }
}
