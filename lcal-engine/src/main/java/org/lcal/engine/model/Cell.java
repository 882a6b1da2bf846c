package org.lcal.engine.model;

/**
 * The base year of one sector in one zone. In an external zone, exports are the exogenous demand, the price of imports
 * is the value added, and the minimum and maximum bound the imports.
 *
 * @param observed the observed induced production
 * @param startPrice the given price, which only starts Tranus's iteration
 * @param weight W, the attractor weight
 * @param minimum the least total production of a cell without observations
 * @param maximum the most, or {@link #UNBOUNDED}
 */
public record Cell(
        double exogenousProduction,
        double observed,
        double exogenousDemand,
        double startPrice,
        double valueAdded,
        double weight,
        double minimum,
        double maximum) {

    /** Tranus's infinity. */
    public static final double UNBOUNDED = 9e9;

    /** A maximum up to this closes a zone: Tranus's smallest positive number. */
    public static final double CLOSED = 1e-9;

    /** An internal cell for which nothing is given. */
    public static final Cell EMPTY = new Cell(0, 0, 0, 0, 0, 0, 0, UNBOUNDED);

    /** An external cell for which nothing is given. */
    public static final Cell NO_TRADE = new Cell(0, 0, 0, 0, 0, 0, 0, 0);

    /** Whether a value stands for infinity, allowing for the rounding of single precision. */
    public static boolean isUnbounded(double value) {
        return value >= 8.9e9;
    }

    /** Exogenous plus observed induced production. */
    public double total() {
        return exogenousProduction + observed;
    }

    /** Whether the model decides the production, within the bounds. */
    public boolean isFree() {
        return total() <= 0 && weight > 0;
    }

    /** The least total production that a calibration may give. */
    public double floor() {
        return isFree() ? minimum : total();
    }

    /** The most total production that a calibration may give; infinite if nothing bounds it. */
    public double ceiling() {
        if (!isFree()) {
            return total();
        }
        return isUnbounded(maximum) ? Double.POSITIVE_INFINITY : maximum;
    }

    public Cell withProduction(double exogenous, double induced) {
        return new Cell(exogenous, induced, exogenousDemand, startPrice, valueAdded, weight, minimum, maximum);
    }

    public Cell withExogenousDemand(double demand) {
        return new Cell(exogenousProduction, observed, demand, startPrice, valueAdded, weight, minimum, maximum);
    }

    public Cell withPrices(double start, double added) {
        return new Cell(exogenousProduction, observed, exogenousDemand, start, added, weight, minimum, maximum);
    }

    public Cell withWeight(double newWeight) {
        return new Cell(
                exogenousProduction, observed, exogenousDemand, startPrice, valueAdded, newWeight, minimum, maximum);
    }

    public Cell withBounds(double least, double most) {
        return new Cell(exogenousProduction, observed, exogenousDemand, startPrice, valueAdded, weight, least, most);
    }

    /** Whether its maximum allows no production. */
    public boolean isClosed() {
        return maximum <= CLOSED;
    }

    /** Whether a bound holds a later year's production. */
    public boolean isBounded() {
        return minimum > 0 || !isUnbounded(maximum);
    }

    /** The cell with another observed production, and with bounds that have moved as far. */
    public Cell observedAt(double induced) {
        return withProduction(exogenousProduction, induced).withBoundsTimes((exogenousProduction + induced) / total());
    }

    public Cell withBoundsTimes(double factor) {
        return withBounds(factor * minimum, isUnbounded(maximum) ? maximum : factor * maximum);
    }
}
