package org.lcal.engine.solver;

/**
 * The level of one market's perceived prices: their mean over the producing zones, raised if a price would otherwise
 * fall below its floor.
 */
public final class PriceLevel {
    /** The least share of its price that a perceived price keeps when the level is ours to choose. */
    private static final double MARGIN = 0.01;

    /** The same when the data choose it: just enough to keep a scaled logit's cheapest cost positive. */
    private static final double BARE_MARGIN = 1e-6;

    public final int sector;

    /** The fitted zones of the market. */
    public final int[] zones;

    /** Whether the data decide the level: it moves demand, or a flexible cell's share. */
    public final boolean fixedByData;

    final boolean hasFlexibleCells;

    private final Targets targets;
    private final int[] producing;
    private final double offset;
    private double wanted;
    private int lowestZone = -1;

    PriceLevel(Targets targets, int sector, int[] zones) {
        this.targets = targets;
        this.sector = sector;
        this.zones = zones;
        producing = targets.producing(sector, zones);
        hasFlexibleCells = targets.hasFlexibleCells(sector, zones);
        fixedByData = hasFlexibleCells || targets.scenario().isResponsive(sector);
        offset = fixedByData
                ? 0
                : targets.scenario()
                        .levels()
                        .map(kept -> mean(kept.row(sector)))
                        .orElse(0.0);
    }

    /** The mean over the producing zones. Of the prices, it is the level at which shadow prices average 0. */
    public double mean(double[] values) {
        double sum = 0;
        for (int z : producing) {
            sum += values[z];
        }
        return sum / producing.length;
    }

    /**
     * The level that calibration chooses where the data leave it open: shadow prices average 0, or what the scenario
     * says to keep.
     */
    public double home(double[] price) {
        return mean(price) + offset;
    }

    double wanted() {
        return wanted;
    }

    void want(double level) {
        wanted = level;
    }

    /** Whether the last {@link #place} had to go above the wanted level. */
    boolean isRaised() {
        return lowestZone >= 0;
    }

    /** The lowest perceived price that the zone may have. */
    public double floor(int zone, double price) {
        return Math.max(
                targets.floor(sector, zone, price), (fixedByData || offset != 0 ? BARE_MARGIN : MARGIN) * price);
    }

    /** Shifts the market's perceived prices to the wanted level, or the lowest above it that respects the floors. */
    void place(double[] perceived, double[] price) {
        double shift = wanted - mean(perceived);
        lowestZone = -1;
        for (int z : zones) {
            double needed = floor(z, price[z]) - perceived[z];
            if (needed > shift) {
                shift = needed;
                lowestZone = z;
            }
        }
        if (Math.abs(shift) > 1e-14 * Math.abs(wanted)) {
            for (int z : zones) {
                perceived[z] = Math.max(perceived[z] + shift, floor(z, price[z]));
            }
        }
    }

    /** Shifts them to the level that calibration chooses. */
    public void placeAtHome(double[] perceived, double[] price) {
        want(home(price));
        place(perceived, price);
    }

    /** How far a change of prices would move what {@link #place} holds still: the mean, or the price at its floor. */
    double drift(double[] change) {
        return isRaised() ? change[lowestZone] : mean(change);
    }

    /** The logarithm of the market's modelled production over its target. */
    public double mismatch(double[] production) {
        double modelled = 0;
        double target = 0;
        for (int z : zones) {
            modelled += production[z];
            target += targets.lower(sector, z);
        }
        return Targets.logRatio(modelled, target);
    }
}
