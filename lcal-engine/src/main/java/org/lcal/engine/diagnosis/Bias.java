package org.lcal.engine.diagnosis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * A pattern in what the model gets wrong without shadow prices. Errors are taken as the logarithm of modelled over observed production.
 *
 * @param amount the sector's excess; the slope of the errors on the logarithm of size or price; or a correlation
 * @param weight the part of the sector's misfit that the pattern accounts for, by which patterns are ranked
 */
public record Bias(Kind kind, int sector, boolean local, double amount, double weight) implements Serializable {
    /** What the errors go with. */
    public enum Kind {
        SECTOR,
        SIZE,
        PRICE,
        SPACE,
        /** Not the errors: the shadow prices undo the prices. */
        CANCELS_PRICE
    }

    /** A misfit or an excess below this is within the error of most statistics. */
    private static final double NOTABLE = 0.05;

    /** A correlation that accounts for a quarter of the variance. */
    private static final double STRONG = 0.5;

    /** Standard errors from 0. Dozens of patterns are looked for, so two would find some by chance. */
    private static final double SURE = 3.3;

    /** The share of the differences in price that shadow prices must undo to count as cancelling them. */
    private static final double CANCELLED = 0.75;

    /** Three points lie near a line so often that a slope through them says nothing, and it can be absurdly steep. */
    private static final int FEWEST_ZONES = 4;

    private static final int NEIGHBOURS = 4;

    /** The patterns of all sectors, the weightiest first. */
    public static List<Bias> of(Scenario scenario, PricesAndQuantities state, Explained explained) {
        int[][] neighbours = neighbours(scenario);
        return scenario.sectorsWhere(n -> explained.misfit(List.of(n)) > NOTABLE)
                .boxed()
                .flatMap(n -> of(scenario, state, explained, n, neighbours).stream())
                .sorted(Comparator.comparingDouble(bias -> -bias.weight))
                .toList();
    }

    private static List<Bias> of(
            Scenario scenario, PricesAndQuantities state, Explained explained, int n, int[][] neighbours) {
        double[] observed = explained.observed().row(n);
        IntPredicate counts = z -> observed[z] > 0
                && explained.production().at(n, z) > 0
                && state.price().at(n, z) > 0;
        int[] zones = IntStream.range(0, observed.length).filter(counts).toArray();
        double[] error = Vectors.of(
                observed.length,
                z -> counts.test(z) ? StrictMath.log(explained.production().at(n, z) / observed[z]) : 0);
        double[] errors = Vectors.pick(error, zones);
        double misfit = explained.misfit(List.of(n));
        double excess = explained.bias(List.of(n));
        boolean local = scenario.isLocal(n);
        List<Bias> found = new ArrayList<>();
        if (Math.abs(excess) > Math.max(NOTABLE, STRONG * STRONG * misfit)) {
            found.add(new Bias(Kind.SECTOR, n, local, excess, misfit));
        }
        Map<Kind, SimpleRegression> lines = new EnumMap<>(Kind.class);
        lines.put(Kind.SIZE, line(Vectors.of(zones, z -> StrictMath.log(observed[z])), errors));
        lines.put(
                Kind.PRICE,
                line(Vectors.of(zones, z -> StrictMath.log(state.price().at(n, z))), errors));
        lines.put(
                Kind.SPACE,
                line(
                        Vectors.of(
                                zones,
                                z -> Arrays.stream(neighbours[z])
                                        .filter(counts)
                                        .mapToDouble(other -> error[other])
                                        .average()
                                        .orElse(Statistics.mean(errors))),
                        errors));
        SimpleRegression cancelling = line(
                Vectors.of(zones, z -> state.price().at(n, z)),
                Vectors.of(zones, z -> state.shadowPrice().at(n, z)));
        if (cancelling.getSlope() < -CANCELLED && cancelling.getR() < -CANCELLED) {
            lines.remove(Kind.PRICE);
            lines.put(Kind.CANCELS_PRICE, cancelling);
        }
        lines.forEach((kind, line) -> {
            double strength = kind == Kind.SPACE ? line.getR() : Math.abs(line.getR());
            if (zones.length >= FEWEST_ZONES
                    && strength > STRONG
                    && Math.abs(line.getSlope()) > SURE * line.getSlopeStdErr()) {
                found.add(new Bias(
                        kind,
                        n,
                        local,
                        kind == Kind.SIZE || kind == Kind.PRICE ? line.getSlope() : line.getR(),
                        misfit * line.getRSquare()));
            }
        });
        return found;
    }

    private static SimpleRegression line(double[] x, double[] y) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, x.length).forEach(k -> line.addData(x[k], y[k]));
        return line;
    }

    /** The zones nearest to each by transport cost; none without costs. */
    private static int[][] neighbours(Scenario scenario) {
        int[] hosts = scenario.zoning().hosts().toArray();
        int[][] neighbours = new int[scenario.zoneCount()][0];
        Arrays.stream(scenario.transportable())
                .limit(1)
                .forEach(n -> Arrays.stream(hosts)
                        .forEach(z -> neighbours[z] = nearest(scenario.costs(n).disutility(z), hosts, z)));
        return neighbours;
    }

    private static int[] nearest(float[] costs, int[] hosts, int zone) {
        int[] nearest = new int[Math.min(NEIGHBOURS, hosts.length - 1)];
        costs[zone] = Float.POSITIVE_INFINITY;
        for (int k = 0; k < nearest.length; k++) {
            int best = zone;
            for (int other : hosts) {
                best = costs[other] < costs[best] ? other : best;
            }
            nearest[k] = best;
            costs[best] = Float.POSITIVE_INFINITY;
        }
        return nearest;
    }
}
