package org.lcal.engine.review;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * Turns a calibration into a lock. Rounding alone would still let solver noise flip a value that lies on the edge of
 * a digit, so a number that the earlier lock has is kept until it is clearly wrong.
 */
public final class Snapshot {
    /** The last digit of a ratio in a lock. */
    static final double RATIO_STEP = 1e-4;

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
