package org.lcal.engine.review;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;

/**
 * Turns a calibration into a lock. Rounding alone would still let solver noise flip a value that lies on the edge of
 * a digit, so a number that the earlier lock has is kept until it is clearly wrong.
 */
public final class Snapshot {
    /** The last digit of a ratio in a lock. */
    static final double RATIO_STEP = 1e-4;

    /** The digits of an amount: enough for a tenth of a percent, and few enough to stay put. */
    private static final int DIGITS = 4;

    private static final double KEPT_WITHIN = 0.75;

    private final SortedMap<String, String> entries = Lock.sorted();
    private final Map<String, String> earlier;

    private Snapshot(Map<String, String> earlier) {
        this.earlier = earlier;
    }

    /** An older format leaves out what it did not record, so that a lock in it stays up to date. */
    public static Lock of(Outcome outcome, Inputs inputs, Optional<Lock> earlier, int format) {
        Snapshot snapshot =
                new Snapshot(earlier.<Map<String, String>>map(Lock::entries).orElse(Map.of()));
        SortedMap<String, String> entries = snapshot.entries;
        entries.put("calibration converged", Boolean.toString(outcome.converged()));
        entries.put("calibration method", outcome.method().key());
        entries.putAll(format == 1 ? inputs.inZoneOrder() : inputs.checksums());
        inputs.parameters().forEach((key, value) -> snapshot.put(key, value, decimals(value, 6)));
        outcome.sectors().forEach(sector -> entries.put("sector " + sector.id() + " name", Lock.quote(sector.name())));
        outcome.zones().forEach(zone -> entries.put("zone " + zone.code() + " name", Lock.quote(zone.name())));
        for (Outcome.CellResult cell : outcome.pricedCells()) {
            String key = Lock.cellKey(
                    outcome.sectors().get(cell.sector()), outcome.zones().get(cell.zone()));
            snapshot.put(key + " ratio", cell.signedRatio(), 4);
            snapshot.put(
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
    public static Lock of(Dossier dossier, Optional<Lock> earlier, int format, boolean skipped) {
        Lock base = of(dossier.outcome(), dossier.inputs(), earlier, format);
        if (format == 1) {
            return base;
        }
        Snapshot snapshot =
                new Snapshot(earlier.<Map<String, String>>map(Lock::entries).orElse(Map.of()));
        snapshot.entries.putAll(base.entries());
        List<Label> sectors = dossier.outcome().sectors();
        for (Trips trips : dossier.trips()) {
            String key = Lock.TRIPS + "sector " + sectors.get(trips.sector()).code();
            snapshot.put(key + " meanDisutility", trips.meanDisutility());
            snapshot.put(key + " meanMoney", trips.meanMoney());
        }
        dossier.outlook().ifPresent(outlook -> snapshot.add(outlook, dossier.outcome()));
        snapshot.earlier.forEach((key, value) -> {
            if (skipped && (key.startsWith(Lock.FORECAST) || key.startsWith(Lock.HINDCAST))) {
                snapshot.entries.put(key, value);
            }
        });
        return new Lock(format, snapshot.entries);
    }

    private void add(Outlook outlook, Outcome outcome) {
        for (Outlook.Later later : outlook.scenarios()) {
            Outlook.Figures figures = later.figures();
            entries.put(Lock.FORECAST + later.code() + " name", Lock.quote(later.name()));
            entries.put(Lock.FORECAST + later.code() + " solved", Boolean.toString(figures != null));
            for (int n = 0; figures != null && n < outcome.sectors().size(); n++) {
                for (int z : outcome.cellZones()) {
                    String key = Lock.forecastKey(
                            later.code(),
                            outcome.sectors().get(n),
                            outcome.zones().get(z));
                    if (figures.total().at(n, z) > 0) {
                        put(key, figures.total().at(n, z));
                    }
                    if (figures.total().at(n, z) > 0 && outcome.kinds().get(n) == Outcome.Kind.LOCAL) {
                        put(
                                key.replaceFirst("production$", "price"),
                                figures.price().at(n, z));
                    }
                }
            }
        }
        Hindcast test = outlook.hindcast();
        if (test != null) {
            test.sectors()
                    .forEach(n -> put(
                            Lock.HINDCAST + "sector " + outcome.sectors().get(n).code() + " error",
                            test.error(Hindcast.Predictor.MODEL, List.of(n)),
                            DIGITS));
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
