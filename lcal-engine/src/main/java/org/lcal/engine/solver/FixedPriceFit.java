package org.lcal.engine.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lcal.engine.model.Location;
import org.lcal.engine.numerics.LogDeterminant;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * One transportable sector fitted to its targets at given prices and demand, with its level at home. It is the
 * likelihood's view of a sector. In a {@link SectorTrial} the prices follow.
 */
public final class FixedPriceFit {
    /** Slopes are taken from differences between such fits, which must be exact to far more digits than those. */
    private static final double TOLERANCE = 1e-10;

    private final Location location;
    private final double[] demand;
    private final double[] perceived;
    private final ShareFit fit;

    private FixedPriceFit(
            Targets targets, int sector, double[] price, double[] demand, double[] start, Workers workers) {
        this.demand = demand;
        location = new Location(targets.scenario(), sector, workers);
        perceived = start.clone();
        fit = new ShareFit(targets, sector, location, price, perceived);
    }

    /**
     * Nothing if the shares have no fit.
     *
     * @param start the perceived prices to start from
     */
    public static Optional<FixedPriceFit> solve(
            Targets targets, int sector, double[] price, double[] demand, double[] start, Workers workers) {
        return Optional.of(new FixedPriceFit(targets, sector, price, demand, start, workers))
                .filter(own -> own.fit.solveAtHome(demand, TOLERANCE));
    }

    public Location location() {
        return location;
    }

    public double[] perceived() {
        return perceived.clone();
    }

    /**
     * The logarithm of the determinant of the derivative of ln X by the perceived prices, with each market's level and
     * total left out, since the data say nothing of those.
     */
    public double logJacobian(List<int[]> markets) {
        int[] zones = markets.stream().flatMapToInt(Arrays::stream).toArray();
        double[] production = fit.production();
        double unit = Statistics.mean(Vectors.of(zones, location::steepness));
        UnaryOperator<double[]> matrix = packed -> {
            double[] direction = Vectors.put(new double[perceived.length], zones, packed);
            double[] levels = means(direction, markets);
            double[] fall = location.productionChange(demand, production, Vectors.plus(direction, -1, levels));
            Arrays.stream(zones).forEach(z -> fall[z] /= -unit * production[z]);
            double[] whole = Vectors.plus(Vectors.plus(fall, -1, means(fall, markets)), 1, levels);
            return Vectors.pick(whole, zones);
        };
        return LogDeterminant.of(matrix, zones.length) + (zones.length - markets.size()) * StrictMath.log(unit);
    }

    /** Each zone's value replaced by the mean of its market. */
    private static double[] means(double[] values, List<int[]> markets) {
        double[] means = new double[values.length];
        for (int[] market : markets) {
            double mean = Statistics.mean(Vectors.pick(values, market));
            Arrays.stream(market).forEach(z -> means[z] = mean);
        }
        return means;
    }
}
