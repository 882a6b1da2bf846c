package org.lcal.engine.review;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;

/**
 * Turns a calibration into a lock. Rounding alone would still let solver noise flip a value that lies on the edge of
 * a digit, so a number that the earlier lock has is kept until it is clearly wrong.
 */
public final class LockMaker {
    /** The last digit of a ratio in a lock. */
    static final double RATIO_STEP = 1e-4;

    /** The digits of an amount: enough for a tenth of a percent, and few enough to stay put. */
    private static final int DIGITS = 4;

    private static final double KEPT_WITHIN = 0.75;

    private final SortedMap<String, String> entries = Lock.sorted();
    private final Map<String, String> earlier;

    private LockMaker(Optional<Lock> earlier) {
        this.earlier = earlier.<Map<String, String>>map(Lock::entries).orElse(Map.of());
    }

    /** An older format leaves out what it did not record, so that a lock in it stays up to date. */
    public static Lock of(BaseYear baseYear, InputRecord inputs, Optional<Lock> earlier, int format) {
        LockMaker maker = new LockMaker(earlier);
        SortedMap<String, String> entries = maker.entries;
        entries.put("calibration converged", Boolean.toString(baseYear.converged()));
        entries.put("calibration method", baseYear.method().key());
        entries.putAll(format == 1 ? inputs.inZoneOrder() : inputs.checksums());
        inputs.parameters().forEach((key, value) -> maker.put(key, value, decimals(value, 6)));
        baseYear.sectors().forEach(sector -> entries.put("sector " + sector.id() + " name", Lock.quote(sector.name())));
        baseYear.zones().forEach(zone -> entries.put("zone " + zone.code() + " name", Lock.quote(zone.name())));
        for (BaseYear.CellResult cell : baseYear.pricedCells()) {
            String key = Lock.cellKey(
                    baseYear.sectors().get(cell.sector()), baseYear.zones().get(cell.zone()));
            maker.put(key + " ratio", cell.signedRatio(), 4);
            maker.put(
                    key + " shadowPrice",
                    cell.shadowPrice(),
                    decimals(Math.max(cell.price(), Math.abs(cell.shadowPrice())), 4));
        }
        return new Lock(format, entries);
    }

    /**
     * The same with trip costs and forecasts, unless the format is one without them.
     *
     * @param skipped whether forecasting was skipped, so that the earlier lock's forecasts must stay
     */
    public static Lock of(ModelResults results, Optional<Lock> earlier, int format, boolean skipped) {
        Lock base = of(results.baseYear(), results.inputs(), earlier, format);
        if (format == 1) {
            return base;
        }
        LockMaker maker = new LockMaker(earlier);
        maker.entries.putAll(base.entries());
        List<Label> sectors = results.baseYear().sectors();
        for (Trips trips : results.trips()) {
            String key = Lock.TRIPS + "sector " + sectors.get(trips.sector()).code();
            maker.put(key + " meanDisutility", trips.meanDisutility());
            maker.put(key + " meanMoney", trips.meanMoney());
        }
        results.forecasts().ifPresent(forecasts -> maker.add(forecasts, results.baseYear(), format));
        maker.earlier.forEach((key, value) -> {
            if (skipped
                    && Stream.of(Lock.FORECAST, Lock.HINDCAST, Lock.THIRD_YEAR).anyMatch(key::startsWith)) {
                maker.entries.put(key, value);
            }
        });
        return new Lock(format, maker.entries);
    }

    private void add(Forecasts forecasts, BaseYear baseYear, int format) {
        for (Forecasts.Later later : forecasts.scenarios()) {
            Forecasts.Figures figures = later.figures();
            entries.put(Lock.FORECAST + later.code() + " name", Lock.quote(later.name()));
            entries.put(Lock.FORECAST + later.code() + " solved", Boolean.toString(figures != null));
            if (later.isVariant()) {
                entries.put(Lock.variantKey(later.code()), later.reference());
            }
            // A tax on a fixed supply changes no other line. No lock of format 2 has a variant.
            if (figures != null && figures.accounts().tax() != 0 && (format > 2 || later.isVariant())) {
                put(Lock.taxKey(later.code()), figures.accounts().tax());
            }
            for (int n = 0; figures != null && n < baseYear.sectors().size(); n++) {
                Label sector = baseYear.sectors().get(n);
                for (int z : baseYear.cellZones()) {
                    Label zone = baseYear.zones().get(z);
                    if (figures.total().at(n, z) > 0) {
                        put(
                                Lock.forecastKey(later.code(), sector, zone, Lock.Measure.PRODUCTION),
                                figures.total().at(n, z));
                    }
                    if (figures.total().at(n, z) > 0 && baseYear.kinds().get(n) == BaseYear.Kind.LOCAL) {
                        put(
                                Lock.forecastKey(later.code(), sector, zone, Lock.Measure.PRICE),
                                figures.price().at(n, z));
                    }
                }
            }
        }
        for (YearScore score : forecasts.years()) {
            score.activity()
                    .ifPresent(test -> test.sectors()
                            .forEach(n -> put(
                                    Lock.prefix(score.year()) + "sector "
                                            + baseYear.sectors().get(n).code() + " error",
                                    test.error(Hindcast.Predictor.MODEL, List.of(n)),
                                    DIGITS)));
        }
    }

    /** Whether a lock that has one amount would keep it for another. */
    static boolean keeps(double locked, double value) {
        return Math.abs(locked - value) <= KEPT_WITHIN * StrictMath.pow(10, -decimals(value, DIGITS));
    }

    private void put(String key, double amount) {
        put(key, amount, decimals(amount, DIGITS));
    }

    /** The decimals at which a number of this size has so many digits. The edge is off the round numbers. */
    private static int decimals(double size, int digits) {
        return size == 0 || !Double.isFinite(size)
                ? 0
                : digits - 1 - (int) Math.floor(StrictMath.log10(Math.abs(size) * 1.0000123));
    }

    private void put(String key, double value, int decimals) {
        String kept = earlier.get(key);
        double step = StrictMath.pow(10, -decimals);
        if (kept != null
                && Lock.number(kept)
                        .filter(old -> Math.abs(old - value) <= KEPT_WITHIN * step)
                        .isPresent()) {
            entries.put(key, kept);
        } else if (Double.isFinite(value)) {
            entries.put(
                    key,
                    BigDecimal.valueOf(Math.round(value / step), decimals)
                            .stripTrailingZeros()
                            .toPlainString());
        } else {
            entries.put(key, value < 0 ? "-Infinity" : "Infinity");
        }
    }
}
